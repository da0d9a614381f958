#include "sql/parser/limits.h"

#include "sql/parser/parser.h"
#include "support/errors.h"

namespace tuff {
namespace {

std::string Times(std::string_view piece, size_t count) {
  std::string text;
  for (size_t i = 0; i < count; ++i) {
    text += piece;
  }
  return text;
}

std::string Wrapped(std::string_view open, std::string_view core, std::string_view close,
                    size_t count) {
  return Times(open, count).append(core).append(Times(close, count));
}

TEST(ParserLimits, BoundTheHeightOfOperators) {
  EXPECT_EQ(ParseExpression("1" + Times("+1", kMaxTreeHeight - 1)).depth, kMaxTreeHeight);
  EXPECT_EQ(ParseExpression(Times("NOT ", kMaxTreeHeight - 1) + "a").depth, kMaxTreeHeight);
  for (const std::string& text :
       {"1" + Times("+1", kMaxTreeHeight), Times("- ", 50'000) + "a", "a" + Times("::int", 50'000),
        Times("a IS DISTINCT FROM NOT ", 9000)}) {
    EXPECT_ERROR(kLimitExceeded, "at most 1900 deep", ParseExpression(text));
  }
}

TEST(ParserLimits, CountHeightThroughQueries) {
  const std::string sum = Times("+1", 1000);
  EXPECT_ERROR(kLimitExceeded, "at most 1900 deep",
               ParseExpression("(SELECT 1 FROM a JOIN b ON 1" + sum + ")" + sum));
  EXPECT_ERROR(kLimitExceeded, "at most 1900 deep",
               ParseQuery("SELECT 1" + Times(" UNION SELECT 1 EXCEPT SELECT 1", 1000)));
}

TEST(ParserLimits, CountFlatListsOnce) {
  EXPECT_EQ(ParseExpression("a" + Times(" OR a", 10'000)).depth, 2);
  EXPECT_EQ(ParseExpression("a IN (1" + Times(",1", 10'000) + ")").depth, 2);
  EXPECT_EQ(ParseQuery("SELECT 1" + Times(" UNION ALL SELECT 1", 5000))->depth, 3);
  EXPECT_EQ(ParseQuery("VALUES (1)" + Times(",(1)", 100'000))->depth, 2);
}

TEST(ParserLimits, BoundBracketsAndCases) {
  EXPECT_EQ(ParseExpression(Wrapped("(", "1", ")", kMaxNestedBrackets)).depth, 1);
  EXPECT_ERROR(kLimitExceeded, "brackets may be nested at most 500 deep",
               ParseExpression(Wrapped("(", "1", ")", kMaxNestedBrackets + 1)));
  EXPECT_ERROR(kLimitExceeded, "CASE may be nested at most 500 deep",
               ParseExpression(Times("CASE ", kMaxNestedCases + 1)));
}

TEST(ParserLimits, BoundQueries) {
  EXPECT_EQ(ParseExpression(Wrapped("(SELECT ", "1", ")", kMaxNestedQueries)).depth,
            2 * kMaxNestedQueries + 1);
  EXPECT_ERROR(kLimitExceeded, "queries may be nested at most 64 deep",
               ParseExpression(Wrapped("(SELECT ", "1", ")", kMaxNestedQueries + 1)));
}

TEST(ParserLimits, LeaveRoomOnTheStackWhenAllAreReachedTogether) {
  const std::string calls = Wrapped("f(", Times("NOT ", 800) + "a", ")", 436);
  const std::string cases = Wrapped("CASE WHEN a THEN ", calls, " END", kMaxNestedCases);
  EXPECT_EQ(ParseExpression(Wrapped("(SELECT ", cases, ")", kMaxNestedQueries)).depth, 1865);
  EXPECT_ERROR(kLimitExceeded, "at most 1900 deep",
               ParseQuery(Times("SELECT 1 FROM " + Times("t JOIN ", 120) + "(", 64)));
}

TEST(ParserLimits, BoundTheTablesOfEachFrom) {
  const std::string full = "SELECT 1 FROM t" + Times(", t", kMaxTablesInFrom - 1);
  EXPECT_EQ(ParseStatements(full + " UNION " + full).size(), 1);
  EXPECT_ERROR(kLimitExceeded, "at most 128 tables", ParseQuery(full + " CROSS JOIN t"));
}

TEST(ParserLimits, BoundParameters) {
  EXPECT_EQ(ParseStatements("SELECT $65535").at(0).parameter_count, kMaxParameters);
  EXPECT_ERROR(kLimitExceeded, "65535 parameters", ParseExpression("$65536"));
  EXPECT_ERROR(kLimitExceeded, "65535 parameters", ParseExpression("$" + Times("9", 30)));
}

TEST(ParserLimits, BoundNames) {
  EXPECT_EQ(ParseExpression(Times("a", kMaxNameBytes)).name.size(), kMaxNameBytes);
  EXPECT_ERROR(kLimitExceeded, "255 bytes", ParseExpression(Times("a", kMaxNameBytes + 1)));
}

TEST(ParserLimits, BoundTheText) {
  EXPECT_ERROR(kLimitExceeded, "64 MiB", ParseStatements(std::string(kMaxStatementBytes + 1, ' ')));
}

}  // namespace
}  // namespace tuff
