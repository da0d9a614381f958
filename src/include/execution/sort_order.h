#pragma once

#include <string>
#include <vector>

#include "execution/expressions/operand_reader.h"

namespace tuff {

struct SortTerm {
  ExpressionRef value;
  bool descending = false;
  bool nulls_first = false;
};

/// An ORDER BY list. It turns a row into a string, such that rows are in order when their strings
/// are, so sorting needs to know nothing of types, directions or NULLs.
class SortOrder {
 public:
  /// Throws if there is no term, or one lacks its expression.
  explicit SortOrder(std::vector<SortTerm> terms);

  /// Replaces `*key`. Rows that tie have equal keys.
  void MakeKey(const Tuple& row, std::string* key) const;

  const std::vector<SortTerm>& GetTerms() const { return terms_; }
  /// The expression of each term.
  std::vector<ExpressionRef> GetValues() const;
  /// The same directions, for one other expression for each term.
  SortOrder WithValues(const std::vector<ExpressionRef>& values) const;
  std::string ToString() const;

 private:
  std::vector<SortTerm> terms_;
  std::vector<OperandReader> readers_;
};

}  // namespace tuff
