#pragma once

#include "execution/expressions/operand_reader.h"
#include "type/schema.h"

namespace tuff {

struct NamedExpression {
  std::string name;
  ExpressionRef expression;
};

/// Expressions that together make a row: an operator's output, a group's key, an index key.
/// Each Evaluate is like AbstractExpression's, and replaces `*result` with one value for each.
class ExpressionList {
 public:
  ExpressionList() = default;
  explicit ExpressionList(const std::vector<NamedExpression>& columns);
  /// Each is named by its text.
  static ExpressionList Of(const std::vector<ExpressionRef>& expressions);

  void Evaluate(const Tuple& row, Tuple* result) const {
    if (IsEmpty() && result != nullptr) {
      result->Clear();  // An aggregation without GROUP BY comes here for every row.
    } else {
      Compute({.first = &row}, result);
    }
  }
  void Evaluate(const TupleView& row, Tuple* result) const { Compute({.stored = &row}, result); }
  void EvaluateJoin(const Tuple& outer, const Tuple& inner, Tuple* result) const {
    Compute({&outer, &inner}, result);
  }
  void EvaluateJoin(const Tuple& outer, const TupleView& inner, Tuple* result) const {
    Compute({.first = &outer, .stored_second = &inner}, result);
  }
  void EvaluateAggregate(const Tuple& key, const Tuple& aggregates, Tuple* result) const {
    Compute({&key, &aggregates}, result);
  }

  size_t Size() const { return expressions_.size(); }
  bool IsEmpty() const { return expressions_.empty(); }
  const AbstractExpression& operator[](size_t position) const { return *expressions_.at(position); }

  /// What it was made from.
  std::vector<NamedExpression> GetColumns() const;
  const std::vector<ExpressionRef>& GetExpressions() const { return expressions_; }

  /// The names and types of the result.
  const Schema& GetSchema() const { return schema_; }

  /// As a SELECT list, such as `name, (age + 1) AS next_age`.
  std::string ToString() const;

 private:
  void Compute(const ExpressionInput& input, Tuple* result) const;
  [[gnu::cold]] void ComputeOverInput(const ExpressionInput& input, Tuple* result) const;

  std::vector<ExpressionRef> expressions_;
  std::vector<OperandReader> readers_;
  Schema schema_;
};

}  // namespace tuff
