#include "sql/parser/parser.h"
#include "sql/sql_error.h"
#include "support/errors.h"

namespace tuff {
namespace {

/// The message, after the text from where it points.
std::string ComplaintAbout(std::string_view text) {
  try {
    ParseStatements(text);
  } catch (const SqlError& error) {
    return fmt::format("[{}] {}", text.substr(error.GetPosition()), error.what());
  }
  return "no error";
}

TEST(ParserErrors, SayWhatWasExpected) {
  EXPECT_EQ(ComplaintAbout("SELECT a, FROM t"),
            R"([FROM t] syntax error at "FROM": expected an expression)");
  EXPECT_EQ(ComplaintAbout("VALUES (1 'a')"),
            R"x(['a')] syntax error at 'a': expected "," or ")")x");
  EXPECT_EQ(ComplaintAbout("SELECT (1 -- c\n"),
            "[ -- c\n] syntax error at the end of the statement: expected \")\"");
  EXPECT_EQ(ComplaintAbout("SELECT a < b < c"),
            R"([< c] syntax error at "<": expected AND or OR between two comparisons)");
}

TEST(ParserErrors, SuggestANearKeyword) {
  EXPECT_EQ(ComplaintAbout("SELEC 1"),
            R"([SELEC 1] syntax error at "SELEC": expected a statement; did you mean "SELECT"?)");
  EXPECT_ERROR(kSyntax, R"(did you mean "FROM"?)", ParseStatements("SELECT * FORM t"));
  EXPECT_ERROR(kSyntax, R"(did you mean "AND"?)", ParseStatements("SELECT a FROM t WHERE b ADN c"));
  EXPECT_ERROR(kSyntax, R"(did you mean "PRIMARY"?)",
               ParseStatements("CREATE TABLE t (a INT PRIMERY KEY)"));
}

TEST(ParserErrors, BlameAMisspeltKeywordThatReadAsAnAlias) {
  EXPECT_EQ(
      ComplaintAbout("SELECT a FORM t"),
      R"([FORM t] syntax error at "FORM": expected another clause or the end of the statement; did you mean "FROM"?)");
  EXPECT_ERROR(kSyntax, R"(did you mean "ORDER"?)", ParseStatements("SELECT a FROM t ORDR BY a"));
  EXPECT_ERROR(kSyntax, R"(did you mean "WHERE"?)", ParseStatements("SELECT a FROM t WHER b = 1"));
}

TEST(ParserErrors, ExplainReservedWords) {
  EXPECT_ERROR(kSyntax, "a reserved word is a name only in double quotes",
               ParseStatements("CREATE TABLE order (a INT)"));
}

TEST(ParserErrors, NameMissingFeaturesOfQueries) {
  EXPECT_ERROR(kNotSupported, "not supported: window functions",
               ParseStatements("SELECT sum(a) OVER () FROM t"));
  EXPECT_ERROR(kNotSupported, "not supported: FILTER",
               ParseStatements("SELECT sum(a) FILTER (WHERE b)"));
  EXPECT_ERROR(kNotSupported, "not supported: ORDER BY in an aggregate",
               ParseStatements("SELECT max(a ORDER BY b)"));
  EXPECT_ERROR(kNotSupported, "not supported: WITH RECURSIVE",
               ParseStatements("WITH RECURSIVE r AS (SELECT 1) TABLE r"));
  EXPECT_ERROR(kNotSupported, "not supported: WITH before INSERT",
               ParseStatements("WITH x AS (SELECT 1) DELETE FROM t"));
  EXPECT_ERROR(kNotSupported, "not supported: LATERAL",
               ParseStatements("SELECT * FROM a, LATERAL (SELECT 1) b"));
  EXPECT_ERROR(kNotSupported, "not supported: functions in FROM",
               ParseStatements("SELECT * FROM generate_series(1, 3)"));
  EXPECT_ERROR(kNotSupported, "not supported: DISTINCT ON",
               ParseStatements("SELECT DISTINCT ON (a) b"));
  EXPECT_ERROR(kNotSupported, "not supported: ROLLUP",
               ParseStatements("SELECT 1 GROUP BY ROLLUP (a)"));
  EXPECT_ERROR(kNotSupported, "not supported: GROUPING SETS",
               ParseStatements("SELECT 1 GROUP BY GROUPING SETS ((a))"));
  EXPECT_ERROR(kNotSupported, "not supported: FOR UPDATE",
               ParseStatements("SELECT a FROM t FOR UPDATE"));
  EXPECT_ERROR(kNotSupported, "not supported: schemas", ParseStatements("SELECT a FROM public.t"));
}

TEST(ParserErrors, NameMissingFeaturesOfExpressions) {
  EXPECT_ERROR(kNotSupported, "not supported: arrays", ParseStatements("SELECT ARRAY[1]"));
  EXPECT_ERROR(kNotSupported, "not supported: arrays", ParseStatements("SELECT a[1]"));
  EXPECT_ERROR(kNotSupported, "not supported: row values",
               ParseStatements("SELECT (a, b) = (1, 2)"));
  EXPECT_ERROR(kNotSupported, "not supported: regular expressions",
               ParseStatements("SELECT a ~ 'b'"));
  EXPECT_ERROR(kNotSupported, "not supported: bit operators", ParseStatements("SELECT a & 1"));
  EXPECT_ERROR(kNotSupported, "not supported: JSON operators", ParseStatements("SELECT a ->> 'b'"));
  EXPECT_ERROR(kNotSupported, "not supported: SIMILAR TO",
               ParseStatements("SELECT a NOT SIMILAR TO 'b'"));
  EXPECT_ERROR(kNotSupported, "not supported: COLLATE", ParseStatements(R"(SELECT a COLLATE "C")"));
  EXPECT_ERROR(kNotSupported, "not supported: AT TIME ZONE",
               ParseStatements("SELECT a AT TIME ZONE 'UTC'"));
  EXPECT_ERROR(kNotSupported, "not supported: the type TIME",
               ParseStatements("SELECT TIME '12:00'"));
  EXPECT_ERROR(kNotSupported, "not supported: bit strings", ParseStatements("SELECT X'1F'"));
}

TEST(ParserErrors, NameMissingFeaturesOfWrites) {
  EXPECT_ERROR(kNotSupported, "not supported: RETURNING",
               ParseStatements("INSERT INTO t VALUES (1) RETURNING a"));
  EXPECT_ERROR(kNotSupported, "not supported: ON CONFLICT",
               ParseStatements("INSERT INTO t SELECT a FROM u ON CONFLICT DO NOTHING"));
  EXPECT_ERROR(kNotSupported, "not supported: UPDATE ... FROM",
               ParseStatements("UPDATE t SET a = 1 FROM u"));
  EXPECT_ERROR(kNotSupported, "not supported: DELETE ... USING",
               ParseStatements("DELETE FROM t USING u"));
  EXPECT_ERROR(kNotSupported, "not supported: COPY FROM STDIN",
               ParseStatements("COPY t FROM STDIN"));
}

TEST(ParserErrors, NameMissingFeaturesOfDefinitions) {
  EXPECT_ERROR(kNotSupported, "not supported: ALTER", ParseStatements("ALTER TABLE t ADD b INT"));
  EXPECT_ERROR(kNotSupported, "not supported: temporary tables",
               ParseStatements("CREATE TEMP TABLE t (a INT)"));
  EXPECT_ERROR(kNotSupported, "not supported: foreign keys",
               ParseStatements("CREATE TABLE t (a INT REFERENCES u)"));
  EXPECT_ERROR(kNotSupported, "not supported: the type SERIAL",
               ParseStatements("CREATE TABLE t (a SERIAL)"));
  EXPECT_ERROR(kNotSupported, "not supported: identity",
               ParseStatements("CREATE TABLE t (a INT GENERATED ALWAYS AS IDENTITY)"));
  EXPECT_ERROR(kNotSupported, "not supported: a DECIMAL of more than 18 digits",
               ParseStatements("CREATE TABLE t (a NUMERIC(38, 2))"));
  EXPECT_ERROR(kNotSupported, "not supported: TIMESTAMP WITH TIME ZONE",
               ParseStatements("CREATE TABLE t (a TIMESTAMP WITH TIME ZONE)"));
  EXPECT_ERROR(kNotSupported, "not supported: partial indexes",
               ParseStatements("CREATE INDEX ON t (a) WHERE b"));
  EXPECT_ERROR(kNotSupported, "not supported: expression indexes",
               ParseStatements("CREATE INDEX ON t (lower(a))"));
  EXPECT_ERROR(kNotSupported, "not supported: user-defined functions",
               ParseStatements("CREATE OR REPLACE FUNCTION f() AS $$ ; $$"));
  EXPECT_ERROR(kNotSupported, "not supported: triggers", ParseStatements("DROP TRIGGER g ON t"));
}

TEST(ParserErrors, NameMissingFeaturesOfCommands) {
  EXPECT_ERROR(kNotSupported, "not supported: SAVEPOINT", ParseStatements("SAVEPOINT s"));
  EXPECT_ERROR(kNotSupported, "not supported: ROLLBACK TO SAVEPOINT",
               ParseStatements("ROLLBACK TO s"));
  EXPECT_ERROR(kNotSupported, "not supported: SERIALIZABLE",
               ParseStatements("BEGIN ISOLATION LEVEL SERIALIZABLE"));
  EXPECT_ERROR(kNotSupported, "not supported: options of EXPLAIN",
               ParseStatements("EXPLAIN (ANALYZE, BUFFERS) SELECT 1"));
  EXPECT_ERROR(kNotSupported, "not supported: SET", ParseStatements("SET a = 1"));
  EXPECT_ERROR(kNotSupported, "not supported: options of VACUUM", ParseStatements("VACUUM FULL"));
}

}  // namespace
}  // namespace tuff
