#include "print_tree.h"
#include "sql/parser/parser.h"
#include "support/errors.h"

namespace tuff {
namespace {

std::string ExprTree(std::string_view text) { return PrintTree(ParseExpression(text)); }

std::string TypedConstant(std::string_view text) {
  const Value value = ParseExpression(text).value;
  return ToString(value.GetTypeId()) + " " + value.ToString();
}

TEST(ParseExpression, OrdersArithmetic) {
  EXPECT_EQ(ExprTree("a - b * c ^ d - e % f"), "(- (- a (* b (^ c d))) (% e f))");
  EXPECT_EQ(ExprTree("a || b + c || d"), "(|| (|| a (+ b c)) d)");
  EXPECT_EQ(ExprTree("-a ^ b"), "(^ (- a) b)");
  EXPECT_EQ(ExprTree("- + (a - -1)"), "(- (+ (- a -1)))");
  EXPECT_EQ(ExprTree("-1::text"), "(- (cast 1 TEXT))");
}

TEST(ParseExpression, OrdersLogicBelowTestsAndComparisons) {
  EXPECT_EQ(ExprTree("a OR NOT b = c AND d"), "(or a (and (not (= b c)) d))");
  EXPECT_EQ(ExprTree("NOT a != b IS NULL"), "(not (is (<> a b) NULL))");
  EXPECT_EQ(ExprTree("a = b IN (c)"), "(= a (in b c))");
  EXPECT_EQ(ExprTree("a IS NULL = b"), "(= (is a NULL) b)");
}

TEST(ParseExpression, KeepsAChainOfAndOrOrFlat) {
  EXPECT_EQ(ExprTree("a AND b AND c OR d OR e"), "(or (and a b c) d e)");
}

TEST(ParseExpression, ReadsTests) {
  EXPECT_EQ(ExprTree("a IS NOT TRUE IS UNKNOWN"), "(is (not-is a true) NULL)");
  EXPECT_EQ(ExprTree("a NOTNULL"), "(not-is a NULL)");
  EXPECT_EQ(ExprTree("a IS NOT DISTINCT FROM b + 1"), "(not-distinct a (+ b 1))");
  EXPECT_EQ(ExprTree("a NOT BETWEEN b + 1 AND c AND d"), "(and (not-between a (+ b 1) c) d)");
  EXPECT_EQ(ExprTree("a NOT IN (1, 2)"), "(not-in a 1 2)");
  EXPECT_EQ(ExprTree("a NOT ILIKE b || c ESCAPE '#'"), "(not-ilike a (|| b c) '#')");
}

TEST(ParseExpression, ReadsBothFormsOfCase) {
  EXPECT_EQ(ExprTree("CASE WHEN a THEN 1 WHEN b THEN 2 END"), "(case a 1 b 2 NULL)");
  EXPECT_EQ(ExprTree("CASE a WHEN 1 THEN 2 ELSE 3 END"), "(case-of a 1 2 3)");
}

TEST(ParseExpression, ReadsSubqueries) {
  EXPECT_EQ(ExprTree("NOT EXISTS (SELECT 1)"), "(not (exists {select 1}))");
  EXPECT_EQ(ExprTree("a NOT IN (VALUES (1))"), "(not-=-any a {values 1})");
  EXPECT_EQ(ExprTree("a < ALL (SELECT 1)"), "(<-all a {select 1})");
}

TEST(ParseExpression, TellsQueriesFromExpressionsInBrackets) {
  EXPECT_EQ(ExprTree("((SELECT 1) + 2)"), "(+ (scalar {select 1}) 2)");
  EXPECT_EQ(ExprTree("(((SELECT 1)) UNION SELECT 2)"), "(scalar {union {select 1} {select 2}})");
  EXPECT_EQ(ExprTree("a IN ((SELECT 1), 2)"), "(in a (scalar {select 1}) 2)");
  EXPECT_EQ(ExprTree("a IN ((SELECT 1) LIMIT 2)"), "(=-any a {select 1 limit 2})");
}

TEST(ParseExpression, ReadsCalls) {
  EXPECT_EQ(ExprTree("COUNT(*) + Sum(DISTINCT a) + min(ALL a)"),
            "(+ (+ (count *) (sum distinct a)) (min a))");
  EXPECT_EQ(ExprTree("left(a, 1) || pi()"), "(|| (left a 1) (pi))");
}

TEST(ParseExpression, TurnsSpecialSyntaxIntoPlainCalls) {
  EXPECT_EQ(ExprTree("EXTRACT(YEAR FROM d)"), "(extract 'year' d)");
  EXPECT_EQ(ExprTree("SUBSTRING(s FROM 2 FOR 3)"), "(substring s 2 3)");
  EXPECT_EQ(ExprTree("SUBSTRING(s FOR 3)"), "(substring s 1 3)");
  EXPECT_EQ(ExprTree("POSITION(a IN s)"), "(strpos s a)");
  EXPECT_EQ(ExprTree("TRIM(LEADING c FROM s)"), "(ltrim s c)");
  EXPECT_EQ(ExprTree("TRIM(TRAILING FROM s)"), "(rtrim s)");
  EXPECT_EQ(ExprTree("TRIM(s)"), "(btrim s)");
  EXPECT_EQ(ExprTree("CURRENT_DATE"), "(current_date)");
}

TEST(ParseExpression, TakesUnreservedKeywordsAsNames) {
  EXPECT_EQ(ExprTree(R"(date + count + T.Order + "Year")"), "(+ (+ (+ date count) t.order) Year)");
}

TEST(ParseExpression, GivesANumberTheNarrowestType) {
  EXPECT_EQ(TypedConstant("-2147483648"), "INTEGER -2147483648");
  EXPECT_EQ(TypedConstant("2147483648"), "BIGINT 2147483648");
  EXPECT_EQ(TypedConstant("-9223372036854775808"), "BIGINT -9223372036854775808");
  EXPECT_EQ(TypedConstant("9223372036854775808"), "DOUBLE 9.223372036854776e+18");
  EXPECT_EQ(TypedConstant(".060"), "DECIMAL 0.060");
  EXPECT_EQ(TypedConstant("1e+17"), "DECIMAL 100000000000000000");
  EXPECT_EQ(TypedConstant("1e18"), "DOUBLE 1e+18");
  EXPECT_EQ(TypedConstant("1e-19"), "DOUBLE 1e-19");
  EXPECT_ERROR(kOverflow, "out of range for DOUBLE", ExprTree("1e999"));
}

TEST(ParseExpression, ReadsTypedLiterals) {
  EXPECT_EQ(TypedConstant("DATE '2024-02-29'"), "DATE 2024-02-29");
  EXPECT_EQ(TypedConstant("TIMESTAMP WITHOUT TIME ZONE '2024-02-29'"),
            "TIMESTAMP 2024-02-29 00:00:00");
  EXPECT_EQ(TypedConstant("INTERVAL '90' DAY (3)"), "INTERVAL 90 days");
  EXPECT_EQ(TypedConstant("INTERVAL '1.5' HOUR"), "INTERVAL 01:00:00");
  EXPECT_ERROR(kInvalidArgument, "is not a date", ExprTree("DATE 'soon'"));
}

TEST(ParseExpression, RefusesAnIntervalWithItsUnitMisplaced) {
  EXPECT_ERROR(kSyntax, "the interval in single quotes", ExprTree("INTERVAL 3 DAY"));
  EXPECT_ERROR(kSyntax, "the unit inside the quotes", ExprTree("INTERVAL '3' DAYS"));
}

TEST(ParseExpression, KnowsTheSynonymsOfTypes) {
  EXPECT_EQ(ExprTree("a::int2::int::int8"), "(cast (cast (cast a SMALLINT) INTEGER) BIGINT)");
  EXPECT_EQ(ExprTree("a::real::double precision::float(24)"),
            "(cast (cast (cast a DOUBLE) DOUBLE) DOUBLE)");
  EXPECT_EQ(ExprTree("a::numeric::dec(5)::decimal(5, 2)"),
            "(cast (cast (cast a DECIMAL(0,0)) DECIMAL(5,0)) DECIMAL(5,2))");
  EXPECT_EQ(ExprTree("a::char::char(3)::character varying"),
            "(cast (cast (cast a VARCHAR(1)) VARCHAR(3)) TEXT)");
  EXPECT_EQ(ExprTree("CAST(a AS bool)"), "(cast a BOOLEAN)");
}

TEST(ParseExpression, RefusesWrongTypes) {
  EXPECT_ERROR(kNotFound, R"(did you mean "INTEGER"?)", ExprTree("a::integr"));
  EXPECT_ERROR(kInvalidArgument, "at least 1", ExprTree("a::varchar(0)"));
  EXPECT_ERROR(kSyntax, "a whole number", ExprTree("a::varchar(1.5)"));
}

TEST(ParseExpression, NumbersParameters) {
  EXPECT_EQ(ExprTree("? + ?"), "(+ $1 $2)");
  EXPECT_EQ(ExprTree("$2 + $2"), "(+ $2 $2)");
  EXPECT_ERROR(kSyntax, "cannot mix", ExprTree("$1 + ?"));
  EXPECT_ERROR(kSyntax, "numbered from $1", ExprTree("$0"));
}

}  // namespace
}  // namespace tuff
