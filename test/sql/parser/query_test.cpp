#include "print_tree.h"
#include "sql/parser/parser.h"
#include "support/errors.h"

namespace tuff {
namespace {

std::string QueryTree(std::string_view text) { return PrintTree(ParseQuery(text)); }

TEST(ParseQuery, ReadsEveryClause) {
  EXPECT_EQ(
      QueryTree("SELECT DISTINCT *, t.*, a year, b AS from FROM t WHERE c GROUP BY d, 1 HAVING e"),
      "{select distinct *, t.*, a as year, b as from from t where c group d, 1 having e}");
  EXPECT_EQ(
      QueryTree("SELECT ALL a ORDER BY a DESC NULLS LAST, b ASC NULLS FIRST LIMIT 1 OFFSET 2"),
      "{select a order a desc nulls-last, b nulls-first limit 1 offset 2}");
}

TEST(ParseQuery, ReadsTheOtherFormsOfLimit) {
  EXPECT_EQ(QueryTree("SELECT a OFFSET 2 ROWS FETCH NEXT 3 ROWS ONLY"),
            "{select a limit 3 offset 2}");
  EXPECT_EQ(QueryTree("SELECT a FETCH FIRST ROW ONLY"), "{select a limit 1}");
  EXPECT_EQ(QueryTree("SELECT a LIMIT ALL"), "{select a}");
}

TEST(ParseQuery, JoinsFromLeftToRight) {
  EXPECT_EQ(
      QueryTree("SELECT * FROM a x, b LEFT OUTER JOIN c ON p CROSS JOIN d NATURAL FULL JOIN e"),
      "{select * from a as x, [[[b left c on p] cross d] natural-full e]}");
}

TEST(ParseQuery, GivesEachConditionToTheNearestJoin) {
  EXPECT_EQ(QueryTree("SELECT * FROM a JOIN b RIGHT JOIN c USING (k, l) ON p"),
            "{select * from [a inner [b right c using k, l] on p]}");
}

TEST(ParseQuery, TellsQueriesFromJoinsInBrackets) {
  EXPECT_EQ(QueryTree("SELECT * FROM ((SELECT 1) x CROSS JOIN b) AS j(k)"),
            "{select * from [{select 1} as x cross b] as j(k)}");
  EXPECT_EQ(QueryTree("SELECT * FROM ((SELECT 1) UNION (SELECT 2)) x"),
            "{select * from {union {select 1} {select 2}} as x}");
  EXPECT_ERROR(kSyntax, "expected JOIN", QueryTree("SELECT * FROM (a)"));
}

TEST(ParseQuery, IntersectsBeforeItUnites) {
  EXPECT_EQ(QueryTree("VALUES (1) UNION TABLE t INTERSECT ALL VALUES (3)"),
            "{union {values 1} {intersect-all {select * from t} {values 3}}}");
}

TEST(ParseQuery, MakesOneNodeOfEachRunOfASetOperator) {
  EXPECT_EQ(QueryTree("SELECT 1 UNION SELECT 2 UNION DISTINCT SELECT 3 EXCEPT SELECT 4 ORDER BY 1"),
            "{except {union {select 1} {select 2} {select 3}} {select 4} order 1}");
}

TEST(ParseQuery, KeepsBracketsOnlyBetweenTwoSetsOfClauses) {
  EXPECT_EQ(QueryTree("((SELECT a)) ORDER BY b"), "{select a order b}");
  EXPECT_EQ(QueryTree("((SELECT a LIMIT 1))"), "{select a limit 1}");
  EXPECT_EQ(QueryTree("(SELECT a LIMIT 1) ORDER BY b"), "{{select a limit 1} order b}");
}

TEST(ParseQuery, ReadsWith) {
  EXPECT_EQ(QueryTree("WITH x(a) AS (VALUES (1), (2)), y AS MATERIALIZED (TABLE x) TABLE y"),
            "{with x(a) {values 1 | 2}, y {select * from x} select * from y}");
}

}  // namespace
}  // namespace tuff
