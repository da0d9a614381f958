#pragma once

// The parser's parts, for each other's use; everyone else wants parser.h.
//
// It works by recursive descent: each rule of the grammar is a function that takes its tokens from
// the stream, returns their tree and leaves the stream just after them. A rule decides what it has
// before it by looking a few tokens ahead, and never goes back.

#include <utility>
#include <vector>

#include "sql/parser/ast.h"
#include "sql/parser/token_stream.h"

namespace tuff::grammar {

/// How tightly an operator holds its operands, from the loosest. The order is PostgreSQL's.
enum class Precedence {
  kNone,
  kOr,
  kAnd,
  kNot,
  kIs,
  kComparison,
  kMembership,  ///< BETWEEN, IN and LIKE.
  kOther,       ///< `||`
  kSum,
  kProduct,
  kPower,
  kSign,
  kCast,  ///< `::`
};

// expressions.cpp

/// An expression, up to the first operator that holds no tighter than `floor`.
ast::Expr ParseExpr(TokenStream* tokens, Precedence floor = Precedence::kNone);
/// Parses one more operand of `*parent`.
void ParseOperand(TokenStream* tokens, ast::Expr* parent, Precedence floor = Precedence::kNone);
ast::Expr ParseExprOrDefault(TokenStream* tokens);

// primaries.cpp, calls.cpp and literals.cpp

/// What operators apply to: a literal, column, call, CASE or anything in brackets.
ast::Expr ParsePrimary(TokenStream* tokens);
ast::Expr ParseCall(TokenStream* tokens);
bool AtLiteral(const TokenStream& tokens);
ast::Expr ParseLiteral(TokenStream* tokens);

// types.cpp

bool IsTypeName(const Token& token);
Type ParseType(TokenStream* tokens);

// queries.cpp and from_clause.cpp

ast::QueryRef ParseQuery(TokenStream* tokens);
ast::QueryRef ParseBracketedQuery(TokenStream* tokens);
std::vector<ast::TableRef> ParseFromList(TokenStream* tokens);
std::optional<ast::Expr> ParseWhere(TokenStream* tokens);

// names.cpp

/// The name of a table, view or index.
ast::Name ParseObjectName(TokenStream* tokens, std::string_view what = "a table name");
/// `(a, b)`
std::vector<ast::Name> ParseColumnList(TokenStream* tokens);
/// The same if it is next, and otherwise empty.
std::vector<ast::Name> ParseOptionalColumnList(TokenStream* tokens);
/// `[AS] name` after a table. Empty if there is none.
ast::Name ParseTableAlias(TokenStream* tokens);

// statements.cpp, definitions.cpp, create_table.cpp and copy_statement.cpp. All but the first
// start after the keywords that name the statement.

ast::Statement ParseStatement(TokenStream* tokens);
std::optional<ast::TransactionControl> AcceptTransactionControl(TokenStream* tokens);
ast::Statement ParseCreate(TokenStream* tokens);
ast::Drop ParseDrop(TokenStream* tokens);
ast::CreateTable ParseCreateTable(TokenStream* tokens);
ast::Copy ParseCopy(TokenStream* tokens);

// tree_height.cpp. Each sets a node's `depth` from its children's, or throws kLimitExceeded. They
// are called as each node is made, so a tree too high even to be destroyed never exists.

void Measure(ast::Expr* expr);
void Measure(ast::TableRef* table);
void Measure(ast::Query* query);
/// Guards the recursion that comes before there is a node to measure.
Nesting Descend(TokenStream* tokens);

/// One or more of what `parse` reads, with commas between.
template <typename Parse>
auto ParseList(TokenStream* tokens, Parse parse) {
  std::vector<decltype(parse(tokens))> items;
  do {
    items.push_back(parse(tokens));
  } while (tokens->Accept(","));
  return items;
}

/// The ")" after a list.
inline void CloseList(TokenStream* tokens) {
  if (!tokens->Accept(")")) {
    tokens->Fail("\",\" or \")\"");
  }
}

}  // namespace tuff::grammar
