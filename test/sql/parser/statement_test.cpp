#include "common/text.h"
#include "print_tree.h"
#include "sql/parser/parser.h"
#include "support/errors.h"

namespace tuff {
namespace {

std::string StatementTrees(std::string_view text) {
  return Join(
      ParseStatements(text), [](const ast::Statement& one) { return PrintTree(one); }, "; ");
}

TEST(ParseStatements, SkipsEmptyStatements) {
  EXPECT_EQ(StatementTrees("; SELECT 1;; SELECT 2 -- end"), "{select 1}; {select 2}");
  EXPECT_EQ(StatementTrees(" /* nothing */ "), "");
}

TEST(ParseStatements, CountsParametersForEachStatement) {
  const std::vector<ast::Statement> statements = ParseStatements("SELECT $3, $1; SELECT ?");
  ASSERT_EQ(statements.size(), 2);
  EXPECT_EQ(statements[0].parameter_count, 3);
  EXPECT_EQ(statements[1].parameter_count, 1);
}

TEST(ParseStatements, ReadsInsert) {
  EXPECT_EQ(StatementTrees("INSERT INTO t (a, b) VALUES (1, DEFAULT), (2, 3)"),
            "insert t(a, b) {values 1, DEFAULT | 2, 3}");
  EXPECT_EQ(StatementTrees("INSERT INTO t (SELECT 1)"), "insert t {select 1}");
  EXPECT_EQ(StatementTrees("INSERT INTO t DEFAULT VALUES"), "insert t");
}

TEST(ParseStatements, ReadsUpdateAndDelete) {
  EXPECT_EQ(StatementTrees("UPDATE t SET a = b = 1, c = DEFAULT WHERE d"),
            "update t set a = (= b 1), c = DEFAULT where d");
  EXPECT_EQ(StatementTrees("UPDATE t x SET a = 1"), "update t as x set a = 1");
  EXPECT_EQ(StatementTrees("DELETE FROM t AS x WHERE a; TRUNCATE TABLE t"),
            "delete t as x where a; delete t");
}

TEST(ParseStatements, ReadsColumnsWithTheirConstraints) {
  EXPECT_EQ(
      StatementTrees(
          "CREATE TABLE t (key INT PRIMARY KEY, value TEXT DEFAULT 'a' || 'b' NOT NULL UNIQUE)"),
      "table t | key INTEGER, value TEXT not-null default (|| 'a' 'b') <'a' || 'b'> | "
      "primary(key), unique(value)");
  EXPECT_ERROR(kSyntax, "both NULL and NOT NULL",
               StatementTrees("CREATE TABLE t (a INT NULL NOT NULL)"));
}

TEST(ParseStatements, ReadsTableConstraints) {
  EXPECT_EQ(
      StatementTrees("CREATE TABLE t (a INT, CONSTRAINT k UNIQUE (a, b), CHECK ( a>0 /* c */ ))"),
      "table t | a INTEGER | k: unique(a, b) | check (> a 0) <a>0>");
}

TEST(ParseStatements, ReadsTheOtherDefinitions) {
  EXPECT_EQ(StatementTrees("CREATE TABLE IF NOT EXISTS t AS SELECT 1"),
            "table if-new t as {select 1}");
  EXPECT_EQ(StatementTrees("CREATE UNIQUE INDEX IF NOT EXISTS i ON t USING btree (a DESC, b)"),
            "unique index if-new i on t(a, b)");
  EXPECT_EQ(StatementTrees("CREATE INDEX ON t (a)"), "index on t(a)");
  EXPECT_EQ(StatementTrees("CREATE OR REPLACE VIEW v (a) AS SELECT  1 ;"),
            "replace view v(a) {select 1} <SELECT  1>");
  EXPECT_EQ(StatementTrees("DROP VIEW IF EXISTS a, b CASCADE; DROP INDEX i RESTRICT"),
            "drop view if-exists a, b cascade; drop index i");
}

TEST(ParseStatements, ReadsTransactionControl) {
  EXPECT_EQ(StatementTrees("BEGIN; START TRANSACTION; COMMIT WORK; END; ROLLBACK; ABORT"),
            "begin; begin; commit; commit; rollback; rollback");
}

TEST(ParseStatements, ReadsIsolationLevels) {
  EXPECT_EQ(StatementTrees("BEGIN ISOLATION LEVEL READ COMMITTED, READ WRITE; "
                           "START TRANSACTION READ WRITE ISOLATION LEVEL REPEATABLE READ; "
                           "SET TRANSACTION ISOLATION LEVEL READ UNCOMMITTED; "
                           "SET TRANSACTION ISOLATION LEVEL SNAPSHOT"),
            "begin read-committed; begin snapshot; set read-committed; set snapshot");
}

TEST(ParseStatements, ReadsVacuum) {
  EXPECT_EQ(StatementTrees("VACUUM; VACUUM ANALYZE a, b"), "vacuum; vacuum analyze a, b");
}

TEST(ParseStatements, ReadsAnalyzeAndExplain) {
  EXPECT_EQ(StatementTrees("ANALYZE; ANALYSE a, b"), "analyze; analyze a, b");
  EXPECT_EQ(StatementTrees("EXPLAIN (SELECT 1); EXPLAIN DELETE FROM t"),
            "explain {select 1}; explain delete t");
}

TEST(ParseStatements, ReadsBothFormsOfCopyOptionsAlike) {
  EXPECT_EQ(StatementTrees("COPY t (a) FROM 'F' (FORMAT CSV, HEADER, NULL 'NA')"),
            "copy t(a) from F with format=csv, header, null=NA");
  EXPECT_EQ(StatementTrees("COPY t (a) FROM 'F' WITH CSV HEADER NULL AS 'NA'"),
            "copy t(a) from F with format=csv, header, null=NA");
  EXPECT_EQ(StatementTrees("COPY (SELECT 1) TO 'f'"), "copy {select 1} to f");
}

}  // namespace
}  // namespace tuff
