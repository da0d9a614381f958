#include "sql/parser/grammar.h"
#include "sql/sql_error.h"

namespace tuff::grammar {
namespace {

constexpr Unsupported kUnsupportedConstraints[] = {
    {"REFERENCES", "foreign keys"},
    {"FOREIGN", "foreign keys"},
    {"GENERATED", "identity and generated columns"},
    {"COLLATE", "COLLATE"},
    {"COMPRESSION", "COMPRESSION"},
    {"DEFERRABLE", "deferred constraints"},
    {"INITIALLY", "deferred constraints"},
    {"NULLS", "NULLS NOT DISTINCT"},
    {"INCLUDE", "INCLUDE in a key"},
    {"WITH", "storage parameters"},
    {"USING", "USING INDEX"},
    {"NO", "table inheritance"},
};

constexpr Unsupported kUnsupportedTableClauses[] = {
    {"INHERITS", "table inheritance"},
    {"PARTITION", "partitioned tables"},
    {"OF", "typed tables"},
    {"USING", "table access methods"},
    {"WITH", "storage parameters"},
    {"WITHOUT", "WITHOUT OIDS"},
    {"ON", "temporary tables"},
    {"TABLESPACE", "tablespaces"},
};

ast::Stored<ast::Expr> ParseStoredExpr(TokenStream* tokens) {
  const size_t start = tokens->Position();
  ast::Expr tree = ParseExpr(tokens);
  return {std::move(tree), tokens->TextSince(start)};
}

/// `CONSTRAINT name` if it is next, and otherwise only the position.
ast::Name ParseConstraintName(TokenStream* tokens) {
  const size_t position = tokens->Position();
  return tokens->Accept("CONSTRAINT") ? tokens->ExpectName("a constraint name")
                                      : ast::Name{"", position};
}

/// PRIMARY KEY, UNIQUE or CHECK, if one is next. `column` is null if it stands by itself.
bool AcceptKeyOrCheck(TokenStream* tokens, const ast::Name& name, const ast::Name* column,
                      ast::CreateTable* table) {
  if (tokens->Accept("CHECK")) {
    tokens->Expect("(");
    table->checks.push_back({name, ParseStoredExpr(tokens)});
    tokens->Expect(")");
  } else if (const bool primary = tokens->Accept("PRIMARY"); primary || tokens->Accept("UNIQUE")) {
    if (primary) {
      tokens->Expect("KEY");
    } else {
      tokens->AcceptPhrase({"NULLS", "DISTINCT"});
    }
    tokens->RefuseAny(kUnsupportedConstraints);
    table->keys.push_back(
        {name, primary, column != nullptr ? std::vector{*column} : ParseColumnList(tokens)});
  } else {
    return false;
  }
  tokens->AcceptPhrase({"NOT", "DEFERRABLE"});
  tokens->AcceptPhrase({"INITIALLY", "IMMEDIATE"});
  return true;
}

ast::ColumnDefinition ParseColumnDefinition(TokenStream* tokens, ast::CreateTable* table) {
  ast::ColumnDefinition column;
  column.name = tokens->ExpectName("a column name");
  column.type = ParseType(tokens);
  for (bool nullable = false;;) {
    const ast::Name name = ParseConstraintName(tokens);
    tokens->RefuseAny(kUnsupportedConstraints);
    if (tokens->Accept("NOT")) {
      tokens->Expect("NULL");
      column.not_null = true;
    } else if (tokens->Accept("NULL")) {
      nullable = true;
    } else if (!column.default_value && tokens->Accept("DEFAULT")) {
      column.default_value = ParseStoredExpr(tokens);
    } else if (!AcceptKeyOrCheck(tokens, name, &column.name, table)) {
      if (!name.text.empty()) {
        tokens->Fail("a constraint");
      }
      return column;
    }
    if (nullable && column.not_null) {
      throw SqlError(ErrorCode::kSyntax, name.position, "column \"{}\" is both NULL and NOT NULL",
                     column.name.text);
    }
  }
}

void ParseTableElement(TokenStream* tokens, ast::CreateTable* table) {
  tokens->RefuseIf(tokens->At("LIKE"), "CREATE TABLE ... LIKE");
  const ast::Name name = ParseConstraintName(tokens);
  tokens->RefuseIf(tokens->At("FOREIGN"), "foreign keys");
  tokens->RefuseIf(tokens->AtPhrase({"EXCLUDE", "("}) || tokens->AtPhrase({"EXCLUDE", "USING"}),
                   "exclusion constraints");
  if (AcceptKeyOrCheck(tokens, name, nullptr, table)) {
    tokens->RefuseAny(kUnsupportedConstraints);
  } else if (name.text.empty()) {
    table->columns.push_back(ParseColumnDefinition(tokens, table));
  } else {
    tokens->Fail("PRIMARY KEY, UNIQUE or CHECK");
  }
}

/// Whether `(a, b) AS` is next.
bool AtNamesBeforeAs(const TokenStream& tokens) {
  size_t ahead = 2;
  while (tokens.Peek(ahead).Is(",")) {
    ahead += 2;
  }
  return tokens.At("(") && tokens.Peek(ahead).Is(")") && tokens.Peek(ahead + 1).Is("AS");
}

}  // namespace

ast::CreateTable ParseCreateTable(TokenStream* tokens) {
  ast::CreateTable table;
  table.if_not_exists = tokens->AcceptPhrase({"IF", "NOT", "EXISTS"});
  table.name = ParseObjectName(tokens);
  tokens->RefuseAny(kUnsupportedTableClauses);
  tokens->RefuseIf(AtNamesBeforeAs(*tokens),
                   "column names in CREATE TABLE AS; name them in the query");
  if (tokens->Accept("AS")) {
    table.as_query = ParseQuery(tokens);
    tokens->RefuseIf(tokens->AtPhrase({"WITH", "NO", "DATA"}), "WITH NO DATA");
    tokens->AcceptPhrase({"WITH", "DATA"});
    return table;
  }
  tokens->Expect("(");
  tokens->RefuseIf(tokens->At(")"), "tables with no columns");
  do {
    ParseTableElement(tokens, &table);
  } while (tokens->Accept(","));
  CloseList(tokens);
  tokens->RefuseAny(kUnsupportedTableClauses);
  return table;
}

}  // namespace tuff::grammar
