#include "sql/parser/grammar.h"
#include "sql/parser/limits.h"

namespace tuff::grammar {
namespace {

using ast::Expr;
using ast::ExprKind;

constexpr Unsupported kUnsupportedPrimaries[] = {
    {"ARRAY", "arrays"},
    {"CURRENT_TIME", "CURRENT_TIME"},
    {"LOCALTIME", "LOCALTIME"},
    {"CURRENT_USER", "CURRENT_USER"},
    {"CURRENT_ROLE", "CURRENT_ROLE"},
    {"SESSION_USER", "SESSION_USER"},
    {"USER", "USER, which is a column's name only in double quotes"},
    {"CURRENT_CATALOG", "CURRENT_CATALOG"},
    {"CURRENT_SCHEMA", "schemas"},
    {"COLLATION", "COLLATION FOR"},
    {"VARIADIC", "VARIADIC"},
    {"~", "bit operators (~)"},
    {"@", "the operator @; use abs"},
    {"|/", "the operator |/; use sqrt"},
    {"||/", "the operator ||/; use cbrt"},
};

Expr ParseColumnReference(TokenStream* tokens) {
  Expr column{.kind = ExprKind::kColumn, .position = tokens->Position()};
  column.name = tokens->ExpectName("a column name").text;
  if (tokens->Accept(".")) {
    tokens->RefuseIf(tokens->At("*"), "a whole row as a value");
    tokens->RefuseIf(tokens->Peek(1).Is(".") || tokens->Peek(1).Is("("), "schemas");
    column.qualifier = std::exchange(column.name, tokens->ExpectLabel("a column name").text);
  }
  return column;
}

Expr ParseCase(TokenStream* tokens) {
  Expr node{.kind = ExprKind::kCase, .position = tokens->Advance().position};
  const Nesting nesting(&tokens->GetDepths()->cases, kMaxNestedCases, "CASE", node.position);
  if (!tokens->At("WHEN")) {
    node.kind = ExprKind::kSimpleCase;
    ParseOperand(tokens, &node);
  }
  tokens->Expect("WHEN");
  do {
    ParseOperand(tokens, &node);
    tokens->Expect("THEN");
    ParseOperand(tokens, &node);
  } while (tokens->Accept("WHEN"));
  if (tokens->Accept("ELSE")) {
    ParseOperand(tokens, &node);
  } else {
    node.operands.emplace_back().position = tokens->Position();
  }
  tokens->Expect("END");
  Measure(&node);
  return node;
}

Expr ParseCast(TokenStream* tokens) {
  Expr node{.kind = ExprKind::kCast, .position = tokens->Advance().position};
  tokens->Expect("(");
  ParseOperand(tokens, &node);
  tokens->Expect("AS");
  node.type = ParseType(tokens);
  tokens->Expect(")");
  Measure(&node);
  return node;
}

Expr ParseSubquery(TokenStream* tokens) {
  Expr node{.position = tokens->Position()};
  node.kind = tokens->Accept("EXISTS") ? ExprKind::kExists : ExprKind::kScalarQuery;
  node.query = ParseBracketedQuery(tokens);
  Measure(&node);
  return node;
}

Expr ParseBracketedExpr(TokenStream* tokens) {
  tokens->Advance();
  Expr inner = ParseExpr(tokens);
  tokens->RefuseIf(tokens->At(","), "row values");
  tokens->Expect(")");
  tokens->RefuseIf(tokens->At("."), "fields of row values");
  return inner;
}

Expr ParseParameter(TokenStream* tokens) {
  Expr node{.kind = ExprKind::kParameter, .position = tokens->Position()};
  node.value = tokens->TakeParameter();
  return node;
}

Expr ParseCurrentTime(TokenStream* tokens) {
  const Token& word = tokens->Advance();
  tokens->RefuseIf(tokens->At("("), "a precision for the current time");
  return {.kind = ExprKind::kFunction,
          .position = word.position,
          .name = word.Is("CURRENT_DATE") ? "current_date" : "current_timestamp"};
}

}  // namespace

Expr ParsePrimary(TokenStream* tokens) {
  if (AtLiteral(*tokens)) {
    return ParseLiteral(tokens);
  }
  if (tokens->Peek().kind == TokenKind::kParameter) {
    return ParseParameter(tokens);
  }
  if (tokens->At("(")) {
    return tokens->AtQuery() ? ParseSubquery(tokens) : ParseBracketedExpr(tokens);
  }
  if (tokens->Peek(1).Is("(") && (tokens->Peek().IsName() || tokens->AtAny({"LEFT", "RIGHT"}))) {
    return tokens->At("EXISTS") ? ParseSubquery(tokens) : ParseCall(tokens);
  }
  if (tokens->Peek().IsName()) {
    return ParseColumnReference(tokens);
  }
  if (tokens->At("CASE")) {
    return ParseCase(tokens);
  }
  if (tokens->At("CAST")) {
    return ParseCast(tokens);
  }
  if (tokens->AtAny({"CURRENT_DATE", "CURRENT_TIMESTAMP", "LOCALTIMESTAMP"})) {
    return ParseCurrentTime(tokens);
  }
  tokens->RefuseAny(kUnsupportedPrimaries);
  tokens->Fail(tokens->AtQuery() ? "an expression; a subquery needs brackets of its own"
                                 : "an expression");
}

}  // namespace tuff::grammar
