#include "sql/parser/parser.h"

#include "sql/parser/grammar.h"

namespace tuff {
namespace {

bool AtEndOfText(const grammar::TokenStream& tokens) {
  return tokens.Peek().kind == TokenKind::kEnd;
}

void ExpectEndOfText(const grammar::TokenStream& tokens) {
  if (!AtEndOfText(tokens)) {
    tokens.Fail("the end of the statement");
  }
}

}  // namespace

std::vector<ast::Statement> ParseStatements(std::string_view text) {
  grammar::TokenStream tokens(text);
  std::vector<ast::Statement> statements;
  while (!AtEndOfText(tokens)) {
    if (tokens.Accept(";")) {
      continue;
    }
    statements.push_back(grammar::ParseStatement(&tokens));
    statements.back().parameter_count = tokens.TakeParameterCount();
    if (!tokens.At(";") && !AtEndOfText(tokens)) {
      tokens.Fail("another clause or the end of the statement");
    }
  }
  return statements;
}

ast::Expr ParseExpression(std::string_view text) {
  grammar::TokenStream tokens(text);
  ast::Expr expr = grammar::ParseExpr(&tokens);
  ExpectEndOfText(tokens);
  return expr;
}

ast::QueryRef ParseQuery(std::string_view text) {
  grammar::TokenStream tokens(text);
  ast::QueryRef query = grammar::ParseQuery(&tokens);
  ExpectEndOfText(tokens);
  return query;
}

}  // namespace tuff
