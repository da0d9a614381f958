#include <gtest/gtest.h>

#include "grading/harness/report/describe.h"
#include "grading/harness/report/hints.h"

namespace tuff::grading {
namespace {

TEST(RowDiffTest, CountsRepeatedRows) {
  const RowDiff diff = Diff({{1}, {nullptr}, {1}, {2}}, {{2}, {2}, {1}, {nullptr}});
  EXPECT_EQ(diff.missing, Rows{{1}});
  EXPECT_EQ(diff.extra, Rows{{2}});
  EXPECT_EQ(SummariseDiff("it", diff), "it has 1 missing row and 1 extra row");
}

TEST(RowDiffTest, ForgivesOnlyRoundingInDoubles) {
  EXPECT_TRUE(SameSequence({{0.1 + 0.2}}, {{0.3}}));
  EXPECT_FALSE(SameSequence({{0.3}}, {{0.3000001}}));
  EXPECT_FALSE(SameSequence({{INT64_MAX}}, {{INT64_MAX - 1}}));
}

TEST(DescribeTest, TellsNullFromText) {
  const Schema schema{{"id", Type::Integer()}, {"word", Type::Text()}};
  EXPECT_EQ(DescribeDiff(schema, {{1, nullptr}, {2, ""}}, {{1, "NULL"}, {2, ""}}),
            "Expected 2 rows, got 2 rows.\n"
            "\n"
            "Missing:\n"
            "   id │ word\n"
            "  ────┼──────\n"
            "    1 │ NULL\n"
            "\n"
            "Extra:\n"
            "   id │ word\n"
            "  ────┼────────\n"
            "    1 │ 'NULL'\n");
}

TEST(HintsTest, GivesOneParagraphAsOneLine) {
  EXPECT_EQ(HintText("waiting_for_catalog"),
            "This test makes its tables through your catalog. Finish the task `catalog` first.");
  EXPECT_EQ(HintText("init_does_not_reset").find_first_of("\n#"), std::string::npos);
  EXPECT_EQ(HintText("waiting"), "");
}

TEST(RowDiffTest, FindsTheFirstWrongRow) {
  const Rows expected = {{1}, {2}, {2}};
  EXPECT_EQ(FirstWrongRow(expected, {{1}, {3}, {2}}, /*ordered=*/true), 1U);
  EXPECT_EQ(FirstWrongRow(expected, {{2}, {2}, {2}, {1}}, /*ordered=*/false), 2U);
  EXPECT_EQ(FirstWrongRow(expected, {{2}, {1}}, /*ordered=*/false), 2U);
}

}  // namespace
}  // namespace tuff::grading
