// Operators, by precedence climbing. ParseExpr reads one operand, and then folds it into each
// following operator that holds tighter than its floor. The operator's right side is read with the
// operator's own precedence as the floor, so in `a - b * c - d` it takes `b * c` and stops.

#include "sql/parser/grammar.h"

namespace tuff::grammar {
namespace {

using ast::Expr;
using ast::ExprKind;

struct InfixOperator {
  std::string_view spelling;
  Precedence precedence;
};

constexpr InfixOperator kInfixSymbols[] = {
    {"=", Precedence::kComparison},  {"<>", Precedence::kComparison},
    {"!=", Precedence::kComparison}, {"<", Precedence::kComparison},
    {"<=", Precedence::kComparison}, {">", Precedence::kComparison},
    {">=", Precedence::kComparison}, {"||", Precedence::kOther},
    {"+", Precedence::kSum},         {"-", Precedence::kSum},
    {"*", Precedence::kProduct},     {"/", Precedence::kProduct},
    {"%", Precedence::kProduct},     {"^", Precedence::kPower},
    {"::", Precedence::kCast},
};

constexpr InfixOperator kInfixWords[] = {
    {"OR", Precedence::kOr},
    {"AND", Precedence::kAnd},
    {"IS", Precedence::kIs},
    {"ISNULL", Precedence::kIs},
    {"NOTNULL", Precedence::kIs},
    {"BETWEEN", Precedence::kMembership},
    {"IN", Precedence::kMembership},
    {"LIKE", Precedence::kMembership},
    {"ILIKE", Precedence::kMembership},
    {"SIMILAR", Precedence::kMembership},
};

constexpr Unsupported kUnsupportedInfixes[] = {
    {"~", "regular expressions (~)"},
    {"~*", "regular expressions (~*)"},
    {"!~", "regular expressions (!~)"},
    {"!~*", "regular expressions (!~*)"},
    {"&", "bit operators (&)"},
    {"|", "bit operators (|)"},
    {"#", "bit operators (#)"},
    {"<<", "bit operators (<<)"},
    {">>", "bit operators (>>)"},
    {"->", "JSON operators (->)"},
    {"->>", "JSON operators (->>)"},
    {"#>", "JSON operators (#>)"},
    {"#>>", "JSON operators (#>>)"},
    {"@>", "the containment operator @>"},
    {"<@", "the containment operator <@"},
    {"&&", "the overlap operator &&; the logical one is AND"},
    {"@@", "text search (@@)"},
    {"^@", "the operator ^@; use starts_with"},
    {"[", "arrays"},
    {"=>", "named arguments"},
    {"COLLATE", "COLLATE"},
    {"OVERLAPS", "OVERLAPS"},
};

Precedence FindPrecedence(std::span<const InfixOperator> operators, const Token& token) {
  for (const auto& [spelling, precedence] : operators) {
    if (token.Is(spelling)) {
      return precedence;
    }
  }
  return Precedence::kNone;
}

/// Of the operator that is next, after an operand. kNone if there is none.
Precedence NextPrecedence(const TokenStream& tokens) {
  const Token& token = tokens.Peek();
  if (token.Is(",") || token.Is(")")) {
    return Precedence::kNone;  // Most often, and so first.
  }
  if (token.Is("NOT")) {
    const Precedence negated = FindPrecedence(kInfixWords, tokens.Peek(1));
    return negated == Precedence::kMembership ? negated : Precedence::kNone;
  }
  const Precedence precedence =
      token.IsWord() ? FindPrecedence(kInfixWords, token) : FindPrecedence(kInfixSymbols, token);
  if (precedence == Precedence::kNone) {
    tokens.RefuseAny(kUnsupportedInfixes);
    tokens.RefuseIf(tokens.AtPhrase({"AT", "TIME", "ZONE"}), "AT TIME ZONE");
    tokens.RefuseIf(tokens.AtPhrase({"OPERATOR", "("}), "OPERATOR()");
  }
  return precedence;
}

/// Replaces `*expr` by a new node that has it as its first operand.
void Enclose(Expr* expr, size_t position) {
  Expr parent{.position = position};
  parent.operands.reserve(2);
  parent.operands.push_back(std::move(*expr));
  *expr = std::move(parent);
}

// Each of these completes a node that has its first operand, starting at the operator.

void ParseLogicChain(TokenStream* tokens, Expr* node, Precedence precedence) {
  const bool is_and = precedence == Precedence::kAnd;
  node->kind = is_and ? ExprKind::kAnd : ExprKind::kOr;
  while (tokens->Accept(is_and ? "AND" : "OR")) {
    ParseOperand(tokens, node, precedence);
  }
}

void ParseIs(TokenStream* tokens, Expr* node) {
  node->kind = ExprKind::kIs;
  Expr tested{.position = tokens->Position()};
  if (!tokens->Accept("IS")) {
    node->negated = tokens->Advance().Is("NOTNULL");
    node->operands.push_back(std::move(tested));
    return;
  }
  node->negated = tokens->Accept("NOT");
  if (tokens->Accept("DISTINCT")) {
    node->kind = ExprKind::kIsDistinct;
    tokens->Expect("FROM");
    ParseOperand(tokens, node, Precedence::kIs);
    return;
  }
  tokens->RefuseIf(tokens->AtAny({"DOCUMENT", "NORMALIZED", "NFC", "NFD", "NFKC", "NFKD"}),
                   "IS DOCUMENT and IS NORMALIZED");
  if (tokens->Accept("TRUE")) {
    tested.value = true;
  } else if (tokens->Accept("FALSE")) {
    tested.value = false;
  } else if (!tokens->Accept("NULL") && !tokens->Accept("UNKNOWN")) {
    tokens->Fail("NULL, TRUE, FALSE or DISTINCT FROM");
  }
  node->operands.push_back(std::move(tested));
}

void ParseComparison(TokenStream* tokens, Expr* node) {
  const Token& symbol = tokens->Advance();
  node->name = symbol.Is("!=") ? "<>" : symbol.text;
  if (tokens->AtAny({"ANY", "SOME", "ALL"})) {
    node->kind = tokens->Advance().Is("ALL") ? ExprKind::kAllQuery : ExprKind::kAnyQuery;
    tokens->RefuseIf(tokens->At("(") && !tokens->AtQuery(), "ANY and ALL on arrays");
    node->query = ParseBracketedQuery(tokens);
    return;
  }
  node->kind = ExprKind::kBinary;
  ParseOperand(tokens, node, Precedence::kComparison);
  if (NextPrecedence(*tokens) == Precedence::kComparison) {
    tokens->Fail("AND or OR between two comparisons");
  }
}

void ParseIn(TokenStream* tokens, Expr* node) {
  if (tokens->AtQuery()) {
    node->kind = ExprKind::kAnyQuery;
    node->name = "=";
    node->query = ParseBracketedQuery(tokens);
    return;
  }
  node->kind = ExprKind::kInList;
  tokens->Expect("(");
  do {
    ParseOperand(tokens, node);
  } while (tokens->Accept(","));
  CloseList(tokens);
}

void ParseMembership(TokenStream* tokens, Expr* node) {
  node->negated = tokens->Accept("NOT");
  tokens->RefuseIf(tokens->At("SIMILAR"), "SIMILAR TO");
  if (tokens->Accept("IN")) {
    ParseIn(tokens, node);
  } else if (tokens->Accept("BETWEEN")) {
    node->kind = ExprKind::kBetween;
    tokens->RefuseIf(tokens->At("SYMMETRIC"), "BETWEEN SYMMETRIC");
    tokens->Accept("ASYMMETRIC");
    ParseOperand(tokens, node, Precedence::kIs);
    tokens->Expect("AND");
    ParseOperand(tokens, node, Precedence::kMembership);
  } else {
    node->kind = ExprKind::kLike;
    node->name = tokens->Advance().Is("LIKE") ? "like" : "ilike";
    tokens->RefuseIf(tokens->AtAny({"ANY", "SOME", "ALL"}), "LIKE ANY and LIKE ALL");
    ParseOperand(tokens, node, Precedence::kMembership);
    if (tokens->Accept("ESCAPE")) {
      ParseOperand(tokens, node, Precedence::kMembership);
    }
  }
}

void ParseInfix(TokenStream* tokens, Expr* node, Precedence precedence) {
  switch (precedence) {
    case Precedence::kOr:
    case Precedence::kAnd:
      return ParseLogicChain(tokens, node, precedence);
    case Precedence::kIs:
      return ParseIs(tokens, node);
    case Precedence::kComparison:
      return ParseComparison(tokens, node);
    case Precedence::kMembership:
      return ParseMembership(tokens, node);
    case Precedence::kCast:
      tokens->Advance();
      node->kind = ExprKind::kCast;
      node->type = ParseType(tokens);
      return;
    default:
      node->kind = ExprKind::kBinary;
      node->name = tokens->Advance().text;
      return ParseOperand(tokens, node, precedence);
  }
}

Expr ParsePrefixOperator(TokenStream* tokens) {
  const Token& token = tokens->Advance();
  Expr node{.kind = ExprKind::kNot, .position = token.position};
  if (token.kind == TokenKind::kSymbol) {
    node.kind = ExprKind::kUnary;
    node.name = token.text;
  }
  ParseOperand(tokens, &node, node.kind == ExprKind::kNot ? Precedence::kNot : Precedence::kSign);
  Measure(&node);
  return node;
}

bool AtPrefixOperator(const TokenStream& tokens) {
  return tokens.At("NOT") || tokens.At("+") || (tokens.At("-") && !AtLiteral(tokens));
}

}  // namespace

Expr ParseExpr(TokenStream* tokens, Precedence floor) {
  const Nesting nesting = Descend(tokens);
  Expr expr = AtPrefixOperator(*tokens) ? ParsePrefixOperator(tokens) : ParsePrimary(tokens);
  for (Precedence next = NextPrecedence(*tokens); next > floor; next = NextPrecedence(*tokens)) {
    Enclose(&expr, tokens->Position());
    ParseInfix(tokens, &expr, next);
    Measure(&expr);
  }
  return expr;
}

void ParseOperand(TokenStream* tokens, Expr* parent, Precedence floor) {
  parent->operands.push_back(ParseExpr(tokens, floor));
}

Expr ParseExprOrDefault(TokenStream* tokens) {
  if (tokens->At("DEFAULT")) {
    return {.kind = ExprKind::kDefault, .position = tokens->Advance().position};
  }
  return ParseExpr(tokens);
}

}  // namespace tuff::grammar
