#include "sql/parser/grammar.h"

namespace tuff::grammar {

ast::Name ParseObjectName(TokenStream* tokens, std::string_view what) {
  tokens->RefuseIf(tokens->At("ONLY"), "ONLY and table inheritance");
  tokens->RefuseIf(tokens->Peek().IsName() && tokens->Peek(1).Is("."), "schemas");
  return tokens->ExpectName(what);
}

std::vector<ast::Name> ParseColumnList(TokenStream* tokens) {
  tokens->Expect("(");
  auto columns = ParseList(tokens, [](TokenStream* in) { return in->ExpectName("a column name"); });
  CloseList(tokens);
  return columns;
}

std::vector<ast::Name> ParseOptionalColumnList(TokenStream* tokens) {
  return tokens->At("(") && !tokens->AtQuery() ? ParseColumnList(tokens) : std::vector<ast::Name>();
}

ast::Name ParseTableAlias(TokenStream* tokens) {
  return tokens->Accept("AS") ? tokens->ExpectName("an alias") : tokens->AcceptBareAlias();
}

}  // namespace tuff::grammar
