// Function calls. Those with keywords between their arguments become plain calls: see ast::Expr.

#include <algorithm>

#include "sql/parser/grammar.h"

namespace tuff::grammar {
namespace {

using ast::Expr;
using ast::ExprKind;

constexpr Unsupported kUnsupportedCalls[] = {
    {"ROW", "row values"}, {"GROUPING", "GROUPING"}, {"OVERLAY", "OVERLAY"},
    {"TREAT", "TREAT"},    {"XMLELEMENT", "XML"},    {"XMLFOREST", "XML"},
    {"XMLPARSE", "XML"},   {"XMLSERIALIZE", "XML"},  {"XMLEXISTS", "XML"},
    {"XMLPI", "XML"},      {"XMLROOT", "XML"},
};

void AddConstantArgument(Expr* call, ExprKind kind, Value value) {
  call->operands.push_back({.kind = kind, .position = call->position, .value = std::move(value)});
}

// Each of these starts after the "(" and stops before the ")".

void ParseFurtherArguments(TokenStream* tokens, Expr* call) {
  while (tokens->Accept(",")) {
    ParseOperand(tokens, call);
  }
}

void ParsePlainArguments(TokenStream* tokens, Expr* call) {
  if (call->name == "count" && tokens->At("*")) {
    call->operands.emplace_back().kind = ExprKind::kStar;
    call->operands.back().position = tokens->Advance().position;
  } else if (!tokens->At(")")) {
    call->distinct = !tokens->Accept("ALL") && tokens->Accept("DISTINCT");
    ParseOperand(tokens, call);
    ParseFurtherArguments(tokens, call);
    tokens->RefuseIf(tokens->At("ORDER"), "ORDER BY in an aggregate");
  }
}

void ParseExtractArguments(TokenStream* tokens, Expr* call) {
  AddConstantArgument(call, ExprKind::kString,
                      tokens->Peek().kind == TokenKind::kString
                          ? tokens->Advance().Contents()
                          : tokens->ExpectName("a field such as YEAR").text);
  tokens->Expect("FROM");
  ParseOperand(tokens, call);
}

void ParsePositionArguments(TokenStream* tokens, Expr* call) {
  call->name = "strpos";
  ParseOperand(tokens, call, Precedence::kMembership);
  tokens->Expect("IN");
  ParseOperand(tokens, call, Precedence::kMembership);
  std::swap(call->operands[0], call->operands[1]);
}

void ParseSubstringArguments(TokenStream* tokens, Expr* call) {
  ParseOperand(tokens, call);
  if (tokens->Accept("FROM")) {
    ParseOperand(tokens, call);
    if (tokens->Accept("FOR")) {
      ParseOperand(tokens, call);
    }
  } else if (tokens->Accept("FOR")) {
    ParseOperand(tokens, call);
    if (tokens->Accept("FROM")) {
      ParseOperand(tokens, call);
    } else {
      AddConstantArgument(call, ExprKind::kConstant, 1);
    }
    std::swap(call->operands[1], call->operands[2]);
  } else {
    ParseFurtherArguments(tokens, call);
  }
}

void ParseTrimArguments(TokenStream* tokens, Expr* call) {
  if (tokens->Accept("LEADING")) {
    call->name = "ltrim";
  } else if (tokens->Accept("TRAILING")) {
    call->name = "rtrim";
  } else {
    tokens->Accept("BOTH");
    call->name = "btrim";
  }
  if (!tokens->At("FROM")) {
    ParseOperand(tokens, call);
  }
  if (tokens->Accept("FROM")) {
    ParseOperand(tokens, call);
    std::reverse(call->operands.begin(), call->operands.end());
  }
  ParseFurtherArguments(tokens, call);
}

void RefuseAggregateClauses(const TokenStream& tokens) {
  tokens.RefuseIf(tokens.At("OVER") && (tokens.Peek(1).Is("(") || tokens.Peek(1).IsName()),
                  "window functions");
  tokens.RefuseIf(tokens.AtPhrase({"FILTER", "("}), "FILTER");
  tokens.RefuseIf(tokens.AtPhrase({"WITHIN", "GROUP"}), "WITHIN GROUP");
}

}  // namespace

Expr ParseCall(TokenStream* tokens) {
  tokens->RefuseAny(kUnsupportedCalls);
  const Token& word = tokens->Peek();
  Expr call{.kind = ExprKind::kFunction, .position = word.position};
  call.name = tokens->ExpectLabel("a function name").text;
  tokens->Expect("(");
  if (word.Is("EXTRACT")) {
    ParseExtractArguments(tokens, &call);
  } else if (word.Is("POSITION")) {
    ParsePositionArguments(tokens, &call);
  } else if (word.Is("SUBSTRING")) {
    ParseSubstringArguments(tokens, &call);
  } else if (word.Is("TRIM")) {
    ParseTrimArguments(tokens, &call);
  } else {
    ParsePlainArguments(tokens, &call);
  }
  CloseList(tokens);
  RefuseAggregateClauses(*tokens);
  Measure(&call);
  return call;
}

}  // namespace tuff::grammar
