#include "sql/parser/grammar.h"

namespace tuff::grammar {
namespace {

constexpr Unsupported kUnsupportedStatements[] = {
    {"ALTER", "ALTER"},
    {"CALL", "procedures (CALL)"},
    {"CHECKPOINT", "CHECKPOINT"},
    {"CLOSE", "cursors (CLOSE)"},
    {"CLUSTER", "CLUSTER"},
    {"COMMENT", "COMMENT"},
    {"DEALLOCATE", "DEALLOCATE"},
    {"DECLARE", "cursors (DECLARE)"},
    {"DISCARD", "DISCARD"},
    {"DO", "DO blocks"},
    {"EXECUTE", "EXECUTE"},
    {"FETCH", "cursors (FETCH)"},
    {"GRANT", "GRANT"},
    {"IMPORT", "IMPORT FOREIGN SCHEMA"},
    {"LISTEN", "LISTEN"},
    {"LOAD", "LOAD"},
    {"LOCK", "LOCK"},
    {"MERGE", "MERGE"},
    {"MOVE", "cursors (MOVE)"},
    {"NOTIFY", "NOTIFY"},
    {"PREPARE", "PREPARE"},
    {"REASSIGN", "REASSIGN OWNED"},
    {"REFRESH", "materialized views"},
    {"REINDEX", "REINDEX"},
    {"RELEASE", "RELEASE SAVEPOINT"},
    {"RESET", "RESET"},
    {"REVOKE", "REVOKE"},
    {"SAVEPOINT", "SAVEPOINT"},
    {"SECURITY", "SECURITY LABEL"},
    {"SET", "SET"},
    {"SHOW", "SHOW"},
    {"UNLISTEN", "UNLISTEN"},
};

void RefuseReturning(const TokenStream& tokens) {
  tokens.RefuseIf(tokens.At("RETURNING"), "RETURNING");
}

ast::Insert ParseInsert(TokenStream* tokens) {
  ast::Insert insert;
  tokens->Expect("INTO");
  insert.table = ParseObjectName(tokens);
  if (tokens->Accept("AS")) {
    tokens->ExpectName("an alias");  // Only ON CONFLICT and RETURNING could use it.
  }
  insert.columns = ParseOptionalColumnList(tokens);
  tokens->RefuseIf(tokens->At("OVERRIDING"), "identity columns (OVERRIDING)");
  if (insert.columns.empty() && tokens->Accept("DEFAULT")) {
    tokens->Expect("VALUES");
  } else {
    insert.source = ParseQuery(tokens);
  }
  tokens->RefuseIf(tokens->AtPhrase({"ON", "CONFLICT"}), "ON CONFLICT");
  RefuseReturning(*tokens);
  return insert;
}

std::pair<ast::Name, ast::Expr> ParseAssignment(TokenStream* tokens) {
  tokens->RefuseIf(tokens->At("("), "assigning to several columns at once");
  ast::Name column = tokens->ExpectName("a column name");
  tokens->RefuseIf(tokens->At("["), "arrays");
  if (tokens->At(".")) {
    tokens->Fail("\"=\"; SET takes a column's name without its table's");
  }
  tokens->Expect("=");
  return {std::move(column), ParseExprOrDefault(tokens)};
}

ast::Update ParseUpdate(TokenStream* tokens) {
  ast::Update update;
  update.table = ParseObjectName(tokens);
  if (!tokens->At("SET")) {
    update.alias = ParseTableAlias(tokens);
  }
  tokens->Expect("SET");
  update.assignments = ParseList(tokens, ParseAssignment);
  tokens->RefuseIf(tokens->At("FROM"), "UPDATE ... FROM");
  update.where = ParseWhere(tokens);
  RefuseReturning(*tokens);
  return update;
}

ast::Delete ParseDelete(TokenStream* tokens) {
  ast::Delete removal;
  tokens->Expect("FROM");
  removal.table = ParseObjectName(tokens);
  removal.alias = ParseTableAlias(tokens);
  tokens->RefuseIf(tokens->At("USING"), "DELETE ... USING");
  removal.where = ParseWhere(tokens);
  RefuseReturning(*tokens);
  return removal;
}

ast::Delete ParseTruncate(TokenStream* tokens) {
  ast::Delete removal;
  tokens->Accept("TABLE");
  removal.table = ParseObjectName(tokens);
  tokens->RefuseIf(tokens->At(","), "TRUNCATE of several tables");
  tokens->RefuseIf(tokens->AtAny({"RESTART", "CONTINUE"}), "identity columns");
  if (!tokens->Accept("CASCADE")) {  // Without foreign keys, both mean the same.
    tokens->Accept("RESTRICT");
  }
  return removal;
}

ast::Analyze ParseAnalyze(TokenStream* tokens) {
  ast::Analyze analyze;
  tokens->RefuseIf(tokens->AtAny({"VERBOSE", "("}), "options of ANALYZE");
  if (tokens->Peek().IsName()) {
    analyze.tables = ParseList(tokens, [](TokenStream* in) { return ParseObjectName(in); });
    tokens->RefuseIf(tokens->At("("), "ANALYZE of chosen columns");
  }
  return analyze;
}

ast::Vacuum ParseVacuum(TokenStream* tokens) {
  tokens->RefuseIf(tokens->AtAny({"FULL", "FREEZE", "VERBOSE", "("}), "options of VACUUM");
  const bool analyzes = tokens->Accept("ANALYZE") || tokens->Accept("ANALYSE");
  return {ParseAnalyze(tokens).tables, analyzes};
}

/// A query, INSERT, UPDATE or DELETE, as either variant that can hold one.
template <typename Variant>
Variant ParsePlannedStatement(TokenStream* tokens, std::string_view expected) {
  if (tokens->AtQuery() || tokens->AtAny({"(", "VALUES"})) {
    return ParseQuery(tokens);
  }
  if (tokens->Accept("INSERT")) {
    return ParseInsert(tokens);
  }
  if (tokens->Accept("UPDATE")) {
    return ParseUpdate(tokens);
  }
  if (tokens->Accept("DELETE")) {
    return ParseDelete(tokens);
  }
  tokens->RefuseAny(kUnsupportedStatements);
  for (const std::string_view keyword : {"SELECT", "WITH", "VALUES"}) {
    tokens->Accept(keyword);  // It is not there, but is now among the suggestions.
  }
  tokens->Fail(expected);
}

ast::Explain ParseExplain(TokenStream* tokens) {
  const bool analyzes = tokens->Accept("ANALYZE") || tokens->Accept("ANALYSE") ||
                        tokens->AcceptPhrase({"(", "ANALYZE", ")"});
  tokens->RefuseIf(tokens->At("VERBOSE") || (tokens->At("(") && !tokens->AtQuery()),
                   "options of EXPLAIN");
  tokens->RefuseIf(tokens->At("CREATE"), "EXPLAIN CREATE");
  return {ParsePlannedStatement<decltype(ast::Explain::statement)>(
              tokens, "SELECT, INSERT, UPDATE or DELETE"),
          analyzes};
}

}  // namespace

ast::Statement ParseStatement(TokenStream* tokens) {
  if (tokens->Accept("CREATE")) {
    return ParseCreate(tokens);
  }
  if (tokens->Accept("DROP")) {
    return {ParseDrop(tokens)};
  }
  if (tokens->Accept("TRUNCATE")) {
    return {ParseTruncate(tokens)};
  }
  if (tokens->Accept("COPY")) {
    return {ParseCopy(tokens)};
  }
  if (tokens->Accept("EXPLAIN")) {
    return {ParseExplain(tokens)};
  }
  if (tokens->Accept("ANALYZE") || tokens->Accept("ANALYSE")) {
    return {ParseAnalyze(tokens)};
  }
  if (tokens->Accept("VACUUM")) {
    return {ParseVacuum(tokens)};
  }
  if (const auto control = AcceptTransactionControl(tokens)) {
    return {*control};
  }
  return {ParsePlannedStatement<decltype(ast::Statement::body)>(tokens, "a statement")};
}

}  // namespace tuff::grammar
