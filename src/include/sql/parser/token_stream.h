#pragma once

#include <algorithm>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "sql/parser/ast.h"
#include "sql/parser/token.h"

namespace tuff::grammar {

/// One or more keywords, in capitals, or symbols that follow each other: {"NOT", "NULL"}.
using Phrase = std::initializer_list<std::string_view>;

/// A token that starts something valid in PostgreSQL that Tuff lacks.
struct Unsupported {
  std::string_view start;
  std::string_view feature;
};

/// The parser's place in a text's tokens. It only moves forwards. The text must outlive it.
class TokenStream {
 public:
  explicit TokenStream(std::string_view text);

  /// Past the last token there is always kEnd.
  const Token& Peek(size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }
  size_t Position() const { return Peek().position; }
  bool At(std::string_view spelling) const { return Peek().Is(spelling); }
  bool AtPhrase(Phrase phrase) const;
  bool AtAny(std::initializer_list<std::string_view> spellings) const;

  /// Whether the next token starts a query, or is a "(" that holds a query and nothing else: that
  /// of `((SELECT 1) UNION ...)`, but not that of `((SELECT 1) + 1)`.
  bool AtQuery() const { return starts_query_[next_]; }

  const Token& Advance();

  /// Moves past the token or tokens if they are next. A keyword that is not is remembered, to be
  /// suggested if this place turns out to be an error.
  bool Accept(std::string_view spelling);
  bool AcceptPhrase(Phrase phrase);
  void Expect(std::string_view spelling);

  /// `what` is for the error, as in "a table name".
  ast::Name ExpectName(std::string_view what);
  /// The same, where a reserved word will do too: after AS or a dot.
  ast::Name ExpectLabel(std::string_view what);
  /// A name that stands where AS may be left out, and so may be a misspelt keyword. Empty if none.
  ast::Name AcceptBareAlias();
  std::string ExpectString(std::string_view what);

  /// The text from `position` to the end of the last token taken.
  std::string TextSince(size_t position) const;

  /// Throws kSyntax at the next token, saying that `expected` should be there.
  [[noreturn]] void Fail(std::string_view expected) const;
  /// These throw kNotSupported at the next token.
  [[noreturn]] void Refuse(std::string_view feature) const;
  void RefuseIf(bool condition, std::string_view feature) const;
  void RefuseAny(std::span<const Unsupported> features) const;

  /// Takes a kParameter token and returns its number.
  int32_t TakeParameter();
  /// The largest number since the last call, which is made at the end of each statement.
  size_t TakeParameterCount();

  /// How far the parser has recursed. See Nesting.
  struct Depths {
    size_t tree = 0;
    size_t cases = 0;
    size_t queries = 0;
  };
  Depths* GetDepths() { return &depths_; }

 private:
  void MarkQueries();
  std::string SuggestKeyword(const Token& token) const;

  std::string_view text_;
  std::vector<Token> tokens_;
  std::vector<bool> starts_query_;  ///< For each token.
  size_t next_ = 0;

  std::vector<std::string_view> keywords_tried_;  ///< On the next token.
  bool after_bare_alias_ = false;

  size_t parameter_count_ = 0;
  bool parameters_are_numbered_ = false;
  Depths depths_;
};

/// Throws kLimitExceeded if `depth` is over `limit`. `what` is a plural, such as "brackets".
void CheckNesting(size_t depth, size_t limit, std::string_view what, size_t position);

/// Counts one level of recursion for as long as it lives.
class Nesting {
 public:
  Nesting(size_t* depth, size_t limit, std::string_view what, size_t position) : depth_(depth) {
    CheckNesting(*depth + 1, limit, what, position);
    ++*depth_;
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --*depth_; }

 private:
  size_t* depth_;
};

}  // namespace tuff::grammar
