// CREATE and DROP. Tables have their own file.

#include "sql/parser/grammar.h"

namespace tuff::grammar {
namespace {

/// What may follow CREATE or DROP.
constexpr Unsupported kUnsupportedObjects[] = {
    {"ACCESS", "access methods"},
    {"AGGREGATE", "user-defined aggregates"},
    {"CAST", "user-defined casts"},
    {"COLLATION", "collations"},
    {"CONSTRAINT", "triggers"},
    {"CONVERSION", "conversions"},
    {"DATABASE", "CREATE and DROP DATABASE; a database is a file"},
    {"DOMAIN", "domains"},
    {"EVENT", "triggers"},
    {"EXTENSION", "extensions"},
    {"FOREIGN", "foreign tables"},
    {"FUNCTION", "user-defined functions"},
    {"GLOBAL", "temporary tables and views"},
    {"GROUP", "users and roles"},
    {"LANGUAGE", "procedural languages"},
    {"LOCAL", "temporary tables and views"},
    {"MATERIALIZED", "materialized views"},
    {"OPERATOR", "user-defined operators"},
    {"OWNED", "users and roles"},
    {"POLICY", "row security policies"},
    {"PROCEDURE", "procedures"},
    {"PUBLICATION", "replication"},
    {"RECURSIVE", "RECURSIVE views"},
    {"ROLE", "users and roles"},
    {"ROUTINE", "user-defined functions"},
    {"RULE", "rules"},
    {"SCHEMA", "schemas"},
    {"SEQUENCE", "sequences"},
    {"SERVER", "foreign servers"},
    {"STATISTICS", "extended statistics"},
    {"SUBSCRIPTION", "replication"},
    {"TABLESPACE", "tablespaces"},
    {"TEMP", "temporary tables and views"},
    {"TEMPORARY", "temporary tables and views"},
    {"TEXT", "text search"},
    {"TRANSFORM", "transforms"},
    {"TRIGGER", "triggers"},
    {"TYPE", "user-defined types"},
    {"UNLOGGED", "UNLOGGED tables"},
    {"USER", "users and roles"},
};

constexpr Unsupported kUnsupportedIndexClauses[] = {
    {"WHERE", "partial indexes"},    {"INCLUDE", "INCLUDE in an index"},
    {"WITH", "storage parameters"},  {"TABLESPACE", "tablespaces"},
    {"NULLS", "NULLS NOT DISTINCT"},
};

ast::Name ParseIndexColumn(TokenStream* tokens) {
  tokens->RefuseIf(tokens->At("(") || tokens->Peek(1).Is("("), "expression indexes");
  ast::Name column = tokens->ExpectName("a column name");
  tokens->RefuseIf(tokens->At("COLLATE"), "COLLATE");
  tokens->RefuseIf(tokens->Peek().IsName() && tokens->Peek().Contents().ends_with("_ops"),
                   "operator classes");
  if (!tokens->Accept("ASC")) {
    tokens->Accept("DESC");
  }
  if (tokens->Accept("NULLS") && !tokens->Accept("FIRST")) {
    tokens->Expect("LAST");
  }
  return column;
}

ast::CreateIndex ParseCreateIndex(TokenStream* tokens, bool unique) {
  ast::CreateIndex index;
  index.unique = unique;
  tokens->RefuseIf(tokens->At("CONCURRENTLY"), "CONCURRENTLY");
  index.if_not_exists = tokens->AcceptPhrase({"IF", "NOT", "EXISTS"});
  index.name.position = tokens->Position();
  if (index.if_not_exists || !tokens->At("ON")) {
    index.name = ParseObjectName(tokens, "an index name");
  }
  tokens->Expect("ON");
  index.table = ParseObjectName(tokens);
  if (tokens->Accept("USING")) {
    tokens->RefuseIf(tokens->Peek().IsName() && !tokens->At("BTREE"),
                     "index methods other than btree");
    tokens->Expect("BTREE");
  }
  tokens->Expect("(");
  index.columns = ParseList(tokens, ParseIndexColumn);
  CloseList(tokens);
  tokens->AcceptPhrase({"NULLS", "DISTINCT"});
  tokens->RefuseAny(kUnsupportedIndexClauses);
  return index;
}

ast::CreateView ParseCreateView(TokenStream* tokens, bool or_replace) {
  ast::CreateView view;
  view.or_replace = or_replace;
  tokens->RefuseIf(tokens->AtPhrase({"IF", "NOT", "EXISTS"}),
                   "CREATE VIEW IF NOT EXISTS; use CREATE OR REPLACE VIEW");
  view.name = ParseObjectName(tokens, "a view name");
  view.columns = ParseOptionalColumnList(tokens);
  tokens->RefuseIf(tokens->At("WITH"), "options of a view");
  tokens->Expect("AS");
  const size_t start = tokens->Position();
  view.query.tree = ParseQuery(tokens);
  view.query.text = tokens->TextSince(start);
  tokens->RefuseIf(tokens->At("WITH"), "WITH CHECK OPTION");
  return view;
}

}  // namespace

ast::Statement ParseCreate(TokenStream* tokens) {
  const bool or_replace = tokens->Accept("OR");
  if (or_replace) {
    tokens->Expect("REPLACE");
  }
  tokens->RefuseAny(kUnsupportedObjects);
  if (or_replace || tokens->At("VIEW")) {
    tokens->Expect("VIEW");
    return {ParseCreateView(tokens, or_replace)};
  }
  if (tokens->Accept("TABLE")) {
    return {ParseCreateTable(tokens)};
  }
  const bool unique = tokens->Accept("UNIQUE");
  if (!tokens->Accept("INDEX")) {
    tokens->Fail(unique ? "INDEX" : "TABLE, INDEX or VIEW");
  }
  return {ParseCreateIndex(tokens, unique)};
}

ast::Drop ParseDrop(TokenStream* tokens) {
  ast::Drop drop;
  tokens->RefuseAny(kUnsupportedObjects);
  if (tokens->Accept("INDEX")) {
    drop.kind = ast::ObjectKind::kIndex;
    tokens->RefuseIf(tokens->At("CONCURRENTLY"), "CONCURRENTLY");
  } else if (tokens->Accept("VIEW")) {
    drop.kind = ast::ObjectKind::kView;
  } else if (!tokens->Accept("TABLE")) {
    tokens->Fail("TABLE, INDEX or VIEW");
  }
  drop.if_exists = tokens->AcceptPhrase({"IF", "EXISTS"});
  drop.names = ParseList(tokens, [](TokenStream* in) { return ParseObjectName(in, "a name"); });
  drop.cascade = !tokens->Accept("RESTRICT") && tokens->Accept("CASCADE");
  return drop;
}

}  // namespace tuff::grammar
