#include "sql/optimizer/random_sql.h"

#include <array>

#include "common/format.h"

// Each choice is appended in a statement of its own, since compilers order arguments differently.

namespace tuff {
namespace {

std::vector<std::string> Both(std::vector<std::string> first,
                              const std::vector<std::string>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::string RandomSql::Tables() {
  std::string sql;
  for (int table = 0; table < 4; ++table) {
    sql += fmt::format("CREATE TABLE t{} (a INTEGER{}, b INTEGER, c {});", table,
                       random_.OneIn(2) ? " PRIMARY KEY" : "",
                       std::array{"BIGINT", "DECIMAL(6,1)", "INTEGER", "DOUBLE PRECISION"}[table]);
    for (int row = random_.Pick(std::array{0, 1, 4, 6, 6, 9}); row > 0; --row) {
      sql += fmt::format("INSERT INTO t{} VALUES ({}, {}", table, row, Constant());
      sql += fmt::format(", {});", Constant());
    }
    if (random_.OneIn(2)) {
      sql += fmt::format("CREATE INDEX ON t{} ({});", table,
                         random_.Pick(std::array{"b", "c", "b, c", "c, a"}));
    }
    if (random_.OneIn(3)) {
      sql += fmt::format("ANALYZE t{};", table);
    }
  }
  return sql;
}

std::string RandomSql::Write() {
  const Columns own = {"t0.a", "t0.b", "t0.c"};
  const std::string change =
      random_.OneIn(2) ? "DELETE FROM t0" : "UPDATE t0 SET b = b + 1, c = t0.a";
  return change + " WHERE " + Condition(own, {}, 2);
}

std::string RandomSql::Query(const Columns& outer, int width, int depth) {
  std::string sql = Select(outer, width, depth);
  if (random_.OneIn(6)) {
    sql += random_.Pick(std::array{" UNION ", " UNION ALL ", " INTERSECT ", " INTERSECT ALL ",
                                   " EXCEPT ", " EXCEPT ALL "});
    sql += Select(outer, width, depth - 1);
  }
  if (random_.OneIn(5)) {
    for (int column = 1; column <= width; ++column) {
      sql += fmt::format("{} {}{}", column == 1 ? " ORDER BY" : ",", column,
                         random_.Pick(std::array{"", " DESC", " NULLS FIRST"}));
    }
    sql += fmt::format(" LIMIT {}", random_.Below(5));
    sql += random_.OneIn(3) ? " OFFSET 1" : "";
  }
  return sql;
}

std::string RandomSql::Select(const Columns& outer, int width, int depth) {
  Columns columns;
  std::string rest = " FROM " + From(outer, depth, &columns);
  for (int count = random_.Below(3), i = 0; i < count; ++i) {
    rest += (i == 0 ? " WHERE " : " AND ") + Condition(columns, outer, depth);
  }
  const bool groups = random_.OneIn(4);
  const std::string key = groups && !random_.OneIn(3) ? random_.Pick(columns) : "";
  rest += key.empty() ? "" : " GROUP BY " + key;
  if (groups && random_.OneIn(3)) {
    rest += " HAVING " + Aggregate(columns);
    rest += Comparison() + "2";
  }

  std::string sql = random_.OneIn(6) ? "SELECT DISTINCT" : "SELECT";
  for (int i = 0; i < width; ++i) {
    const std::string value = groups ? Aggregate(columns) : Number(columns, depth);
    sql += fmt::format("{} {} AS {}", i == 0 ? "" : ",", i == 0 && !key.empty() ? key : value,
                       "abc"[i]);
  }
  return sql + rest;
}

std::string RandomSql::From(const Columns& outer, int depth, Columns* columns) {
  std::string sql = Table(outer, depth, columns);
  for (int joins = depth == 2 ? random_.Below(4) : random_.Below(5) / 4; joins > 0; --joins) {
    const std::string kind =
        random_.Pick(std::array{"INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL", "CROSS"});
    const std::string left = random_.Pick(*columns);
    Columns right;
    sql += fmt::format(" {} JOIN {}", kind, Table(outer, depth, &right));
    *columns = Both(*columns, right);
    if (kind != "CROSS") {
      sql += fmt::format(" ON {} {} ", left, kind != "FULL" && random_.OneIn(5) ? "<" : "=");
      sql += random_.Pick(right);
      sql += random_.OneIn(3) ? " AND " + Condition(*columns, {}, depth - 1) : "";
    }
  }
  return sql;
}

std::string RandomSql::Table(const Columns& outer, int depth, Columns* columns) {
  const std::string alias = fmt::format("x{}", ++aliases_);
  *columns = {alias + ".a", alias + ".b", alias + ".c"};
  if (depth > 0 && random_.OneIn(5)) {
    return fmt::format("({}) {}", Query(outer, 3, depth - 1), alias);
  }
  return fmt::format("t{} {}", random_.Below(4), alias);
}

std::string RandomSql::Condition(const Columns& own, const Columns& outer, int depth) {
  std::string sql = "(";
  switch (random_.Below(depth > 0 ? 11 : 6)) {
    case 0:
      sql += Number(own, 0);
      sql += random_.OneIn(2) ? " IS NULL" : " IS NOT NULL";
      break;
    case 1:
      sql += random_.Pick(own);
      sql += random_.OneIn(4) ? " NOT IN (1, " : " IN (1, ";
      sql += Constant() + ", 3)";
      break;
    case 2:
    case 3:
      sql += Number(own, depth);
      sql += Comparison();
      sql += random_.Pick(Both(own, outer));
      break;
    case 4:
    case 5:
      sql += random_.Pick(own);
      sql += Comparison();
      sql += random_.OneIn(6) ? "2.5" : Constant();
      break;
    case 6:
      sql += "NOT " + Condition(own, outer, depth - 1);
      break;
    case 7: {
      const std::string shared = random_.OneIn(2) ? " AND " + Condition(own, outer, 0) : "";
      sql += Condition(own, outer, depth - 1) + shared + " OR ";
      sql += Condition(own, outer, depth - 1) + shared;
      break;
    }
    default:
      sql += SubqueryCondition(Both(own, outer), depth - 1);
  }
  return sql + ")";
}

std::string RandomSql::SubqueryCondition(const Columns& visible, int depth) {
  std::string sql = random_.Pick(
      std::array{"EXISTS", "NOT EXISTS", " IN", " NOT IN", " < ALL", " >= ANY", " <> ANY"});
  sql = sql.starts_with(' ') ? random_.Pick(visible) + sql : sql;
  if (random_.OneIn(3)) {
    return fmt::format("{} ({})", sql, Query(visible, 1, depth));
  }
  Columns inner;
  const std::string block = CorrelatedBlock(visible, depth, &inner);
  return fmt::format("{} (SELECT {} {})", sql, Number(inner, 0), block);
}

std::string RandomSql::CorrelatedBlock(const Columns& outer, int depth, Columns* columns) {
  std::string sql = "FROM " + From({}, depth, columns);
  sql += " WHERE " + random_.Pick(*columns);
  sql += random_.OneIn(4) ? Comparison() : " = ";
  sql += random_.Pick(outer);
  return random_.OneIn(2) ? sql + " AND " + Condition(*columns, outer, depth) : sql;
}

std::string RandomSql::Number(const Columns& columns, int depth) {
  std::string column = random_.Pick(columns);
  switch (random_.Below(depth > 0 ? 12 : 10)) {
    case 0:
      return column + " + (2 - 1)";
    case 1:
      return fmt::format("COALESCE({}, 2)", column);
    case 2:
      return fmt::format("CASE WHEN {} > 2 THEN 1 ELSE {} END", column, random_.Pick(columns));
    case 10: {
      Columns inner;
      const std::string block = CorrelatedBlock(columns, depth - 1, &inner);
      return fmt::format("(SELECT {} + 1 {})", Aggregate(inner), block);
    }
    default:
      return column;
  }
}

std::string RandomSql::Aggregate(const Columns& columns) {
  const std::string call = random_.Pick(
      std::array{"COUNT(", "COUNT(DISTINCT ", "SUM(", "SUM(DISTINCT ", "MIN(", "MAX("});
  return random_.OneIn(5) ? "COUNT(*)" : call + random_.Pick(columns) + ")";
}

std::string RandomSql::Constant() {
  return random_.OneIn(6) ? "NULL" : std::to_string(random_.Below(5));
}

std::string RandomSql::Comparison() {
  return random_.Pick(std::array{" = ", " = ", " <> ", " < ", " <= ", " > ", " >= "});
}

}  // namespace tuff
