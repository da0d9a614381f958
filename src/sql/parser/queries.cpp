//   query    [WITH ...] unions [ORDER BY ...] [LIMIT ...] [OFFSET ...]
//   unions   intersections {(UNION | EXCEPT) intersections}
//   term     SELECT ... | VALUES ... | TABLE name | ( query )

#include "sql/parser/grammar.h"
#include "sql/parser/limits.h"

namespace tuff::grammar {
namespace {

using ast::Expr;
using ast::Query;

/// A query to which clauses may still be added.
using OpenQuery = std::shared_ptr<Query>;

OpenQuery ParseOpenQuery(TokenStream* tokens);

template <typename Body>
OpenQuery MakeQuery(size_t position, Body body) {
  auto query = std::make_shared<Query>();
  query->position = position;
  query->body = std::move(body);
  Measure(query.get());
  return query;
}

ast::SelectItem ParseSelectItem(TokenStream* tokens) {
  const bool qualified_star =
      tokens->Peek().IsName() && tokens->Peek(1).Is(".") && tokens->Peek(2).Is("*");
  if (qualified_star || tokens->At("*")) {
    ast::SelectItem star{{.kind = ast::ExprKind::kStar, .position = tokens->Position()}};
    if (qualified_star) {
      star.value.qualifier = tokens->ExpectName("a table name").text;
      tokens->Expect(".");
    }
    tokens->Expect("*");
    return star;
  }
  ast::SelectItem item{ParseExpr(tokens)};
  item.alias =
      (tokens->Accept("AS") ? tokens->ExpectLabel("an alias") : tokens->AcceptBareAlias()).text;
  return item;
}

Expr ParseGroupKey(TokenStream* tokens) {
  tokens->RefuseIf(tokens->AtPhrase({"GROUPING", "SETS"}) || tokens->AtPhrase({"(", ")"}),
                   "GROUPING SETS");
  tokens->RefuseIf(tokens->AtPhrase({"ROLLUP", "("}), "ROLLUP");
  tokens->RefuseIf(tokens->AtPhrase({"CUBE", "("}), "CUBE");
  return ParseExpr(tokens);
}

ast::Select ParseSelect(TokenStream* tokens) {
  ast::Select select;
  tokens->RefuseIf(tokens->AtPhrase({"DISTINCT", "ON"}), "DISTINCT ON");
  select.distinct = !tokens->Accept("ALL") && tokens->Accept("DISTINCT");
  tokens->RefuseIf(tokens->At("FROM") && !select.distinct, "SELECT with no columns");
  select.items = ParseList(tokens, ParseSelectItem);
  tokens->RefuseIf(tokens->At("INTO"), "SELECT INTO; use CREATE TABLE AS");
  if (tokens->Accept("FROM")) {
    select.from = ParseFromList(tokens);
  }
  select.where = ParseWhere(tokens);
  if (tokens->Accept("GROUP")) {
    tokens->Expect("BY");
    if (tokens->AtAny({"ALL", "DISTINCT"})) {  // They matter only to grouping sets.
      tokens->Advance();
    }
    select.group_by = ParseList(tokens, ParseGroupKey);
  }
  if (tokens->Accept("HAVING")) {
    select.having = ParseExpr(tokens);
  }
  tokens->RefuseIf(tokens->At("WINDOW"), "window functions");
  return select;
}

/// `TABLE t` is `SELECT * FROM t`.
ast::Select ParseWholeTable(TokenStream* tokens) {
  ast::Select select;
  const size_t position = tokens->Position();
  select.items.push_back({{.kind = ast::ExprKind::kStar, .position = position}});
  select.from.push_back({.position = position, .table = ParseObjectName(tokens)});
  return select;
}

ast::Values ParseValues(TokenStream* tokens) {
  ast::Values values;
  do {
    std::vector<Expr> row;
    row.reserve(values.rows.empty() ? 0 : values.rows.back().size());
    tokens->Expect("(");
    do {
      row.push_back(ParseExprOrDefault(tokens));
    } while (tokens->Accept(","));
    CloseList(tokens);
    values.rows.push_back(std::move(row));
  } while (tokens->Accept(","));
  return values;
}

OpenQuery ParseOpenBracketedQuery(TokenStream* tokens) {
  const Nesting nesting(&tokens->GetDepths()->queries, kMaxNestedQueries, "queries",
                        tokens->Position());
  tokens->Expect("(");
  OpenQuery query = ParseOpenQuery(tokens);
  tokens->Expect(")");
  return query;
}

OpenQuery ParseQueryTerm(TokenStream* tokens) {
  const size_t position = tokens->Position();
  if (tokens->Accept("SELECT")) {
    return MakeQuery(position, ParseSelect(tokens));
  }
  if (tokens->Accept("VALUES")) {
    return MakeQuery(position, ParseValues(tokens));
  }
  if (tokens->Accept("TABLE")) {
    return MakeQuery(position, ParseWholeTable(tokens));
  }
  if (!tokens->At("(")) {
    tokens->Fail("SELECT or VALUES");
  }
  return ParseOpenBracketedQuery(tokens);
}

/// An operator without its inputs, if one is next.
using AcceptSetOperator = std::optional<ast::SetOperation> (*)(TokenStream*);

ast::SetOperation ParseSetQuantifier(TokenStream* tokens, ast::SetOperator op) {
  return {op, !tokens->Accept("DISTINCT") && tokens->Accept("ALL"), {}};
}

std::optional<ast::SetOperation> AcceptIntersect(TokenStream* tokens) {
  if (tokens->Accept("INTERSECT")) {
    return ParseSetQuantifier(tokens, ast::SetOperator::kIntersect);
  }
  return std::nullopt;
}

std::optional<ast::SetOperation> AcceptUnionOrExcept(TokenStream* tokens) {
  if (tokens->Accept("UNION")) {
    return ParseSetQuantifier(tokens, ast::SetOperator::kUnion);
  }
  if (tokens->Accept("EXCEPT")) {
    return ParseSetQuantifier(tokens, ast::SetOperator::kExcept);
  }
  return std::nullopt;
}

/// Operators of one precedence, from left to right. Each run of the same one makes one node.
OpenQuery ParseSetOperations(TokenStream* tokens, AcceptSetOperator accept_operator,
                             OpenQuery (*parse_input)(TokenStream*)) {
  OpenQuery left = parse_input(tokens);
  const size_t position = left->position;
  for (std::optional<ast::SetOperation> next = accept_operator(tokens); next;) {
    ast::SetOperation run = *next;
    run.inputs.push_back(left);
    do {
      run.inputs.push_back(parse_input(tokens));
      next = accept_operator(tokens);
    } while (next && next->op == run.op && next->all == run.all);
    left = MakeQuery(position, std::move(run));
  }
  return left;
}

OpenQuery ParseIntersections(TokenStream* tokens) {
  return ParseSetOperations(tokens, AcceptIntersect, ParseQueryTerm);
}

ast::CommonTable ParseCommonTable(TokenStream* tokens) {
  ast::CommonTable table;
  table.name = tokens->ExpectName("a name for the query");
  table.columns = ParseOptionalColumnList(tokens);
  tokens->Expect("AS");
  if (!tokens->AcceptPhrase({"NOT", "MATERIALIZED"})) {  // A hint, which changes no result.
    tokens->Accept("MATERIALIZED");
  }
  const Token& first = tokens->Peek(1);
  tokens->RefuseIf(first.Is("INSERT") || first.Is("UPDATE") || first.Is("DELETE"),
                   "INSERT, UPDATE or DELETE in WITH");
  table.query = ParseBracketedQuery(tokens);
  return table;
}

std::vector<ast::CommonTable> ParseWith(TokenStream* tokens) {
  if (!tokens->Accept("WITH")) {
    return {};
  }
  tokens->RefuseIf(tokens->At("RECURSIVE") && tokens->Peek(1).IsName(), "WITH RECURSIVE");
  std::vector<ast::CommonTable> tables = ParseList(tokens, ParseCommonTable);
  tokens->RefuseIf(tokens->AtAny({"INSERT", "UPDATE", "DELETE", "MERGE"}),
                   "WITH before INSERT, UPDATE or DELETE");
  return tables;
}

ast::OrderItem ParseOrderItem(TokenStream* tokens) {
  ast::OrderItem item{ParseExpr(tokens)};
  tokens->RefuseIf(tokens->At("USING"), "ORDER BY ... USING");
  item.descending = !tokens->Accept("ASC") && tokens->Accept("DESC");
  if (tokens->Accept("NULLS")) {
    item.nulls_first = tokens->Accept("FIRST");
    if (!*item.nulls_first && !tokens->Accept("LAST")) {
      tokens->Fail("FIRST or LAST");
    }
  }
  return item;
}

bool AcceptRows(TokenStream* tokens) { return tokens->Accept("ROWS") || tokens->Accept("ROW"); }

/// After FETCH: `FIRST [count] ROWS ONLY`.
Expr ParseFetchCount(TokenStream* tokens) {
  if (!tokens->Accept("NEXT")) {
    tokens->Expect("FIRST");
  }
  Expr count = tokens->AtAny({"ROW", "ROWS"}) ? Expr{.position = tokens->Position(), .value = 1}
                                              : ParseExpr(tokens);
  if (!AcceptRows(tokens)) {
    tokens->Fail("ROWS");
  }
  tokens->RefuseIf(tokens->At("WITH"), "FETCH ... WITH TIES");
  tokens->Expect("ONLY");
  return count;
}

/// LIMIT or FETCH, and OFFSET, in either order.
void ParseRowLimits(TokenStream* tokens, Query* query) {
  for (bool limited = false;;) {
    if (!limited && tokens->Accept("LIMIT")) {
      limited = true;
      if (!tokens->Accept("ALL")) {
        query->limit = ParseExpr(tokens);
      }
      tokens->RefuseIf(tokens->At(","), "LIMIT offset, count; write LIMIT count OFFSET offset");
    } else if (!limited && tokens->Accept("FETCH")) {
      limited = true;
      query->limit = ParseFetchCount(tokens);
    } else if (!query->offset && tokens->Accept("OFFSET")) {
      query->offset = ParseExpr(tokens);
      AcceptRows(tokens);
    } else {
      return;
    }
  }
}

bool HasClauses(const Query& query) {
  return !query.with.empty() || !query.order_by.empty() || query.limit || query.offset;
}

OpenQuery ParseOpenQuery(TokenStream* tokens) {
  const size_t position = tokens->Position();
  std::vector<ast::CommonTable> with = ParseWith(tokens);
  OpenQuery query = ParseSetOperations(tokens, AcceptUnionOrExcept, ParseIntersections);
  if (HasClauses(*query)) {  // Then it was in brackets.
    if (with.empty() && !tokens->AtAny({"ORDER", "LIMIT", "OFFSET", "FETCH", "FOR"})) {
      return query;
    }
    query = MakeQuery(position, ast::QueryRef(query));
  }
  query->position = position;
  query->with = std::move(with);
  if (tokens->Accept("ORDER")) {
    tokens->Expect("BY");
    query->order_by = ParseList(tokens, ParseOrderItem);
  }
  ParseRowLimits(tokens, query.get());
  tokens->RefuseIf(tokens->At("FOR"), "FOR UPDATE and other row locks");
  if (HasClauses(*query)) {
    Measure(query.get());
  }
  return query;
}

}  // namespace

ast::QueryRef ParseQuery(TokenStream* tokens) { return ParseOpenQuery(tokens); }

ast::QueryRef ParseBracketedQuery(TokenStream* tokens) { return ParseOpenBracketedQuery(tokens); }

std::optional<Expr> ParseWhere(TokenStream* tokens) {
  if (!tokens->Accept("WHERE")) {
    return std::nullopt;
  }
  tokens->RefuseIf(tokens->AtPhrase({"CURRENT", "OF"}), "cursors");
  return ParseExpr(tokens);
}

}  // namespace tuff::grammar
