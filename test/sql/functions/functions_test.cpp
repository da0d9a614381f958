#include "evaluate.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(BindFunction, ReadsAQuotedLiteralAsTheTypeThatIsNeeded) {
  EXPECT_EQ(EvaluateCall("abs('-1.5')"), "DECIMAL 1.5");
  EXPECT_EQ(EvaluateCall("left('abc', '2')"), "TEXT ab");
  EXPECT_EQ(EvaluateCall("extract(day FROM '2024-02-29')"), "INTEGER 29");
}

TEST(BindFunction, AcceptsABareNull) {
  EXPECT_EQ(EvaluateCall("length(NULL)"), "INTEGER NULL");
  EXPECT_EQ(EvaluateCall("abs(NULL)"), "NULL NULL");
  EXPECT_EQ(EvaluateCall("round(1.5, NULL)"), "DECIMAL NULL");
  EXPECT_EQ(EvaluateCall("mod(NULL, NULL)"), "INTEGER NULL");
  EXPECT_EQ(EvaluateCall("date_trunc(NULL, NULL)"), "TIMESTAMP NULL");
}

TEST(BindFunction, SaysWhatAFunctionTakes) {
  EXPECT_ERROR(kTypeMismatch, "lpad takes (text, integer[, text]), not (INTEGER, INTEGER)",
               EvaluateCall("lpad(1, 2)"));
  EXPECT_ERROR(kTypeMismatch, "pi takes (), not (INTEGER)", EvaluateCall("pi(1)"));
  EXPECT_ERROR(kTypeMismatch, "|| takes text on at least one side", EvaluateCall("1 || 2"));
}

TEST(BindFunction, SuggestsANearName) {
  EXPECT_ERROR(kNotFound, R"(there is no function "lenght"; did you mean "length"?)",
               EvaluateCall("lenght('a')"));
  EXPECT_ERROR(kNotFound, R"(did you mean "count"?)", EvaluateCall("cuont(1)"));
  EXPECT_ERROR(kNotFound, R"(did you mean "coalesce"?)", EvaluateCall("ifnull(1, 2)"));
}

TEST(BindFunction, NamesWhatPostgreSqlHasAndTuffLacks) {
  EXPECT_ERROR(kNotSupported, "not supported: the aggregate string_agg",
               EvaluateCall("string_agg('a', ',')"));
  EXPECT_ERROR(kNotSupported, "not supported: the function regexp_replace",
               EvaluateCall("regexp_replace('a')"));
  EXPECT_ERROR(kNotSupported, "not supported: regular expressions",
               EvaluateCall("substring('a' FROM 'b+')"));
}

}  // namespace
}  // namespace tuff
