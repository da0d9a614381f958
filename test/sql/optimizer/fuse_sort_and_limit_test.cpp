#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using FuseSortAndLimitTest = RuleTest;

TEST_F(FuseSortAndLimitTest, KeepsOnlyTheLimit) {
  const PlanRef before = Plan("SELECT name FROM small ORDER BY id DESC LIMIT 3");
  EXPECT_EQ(Show(before), R"(
Projection name
└─ Limit 3
   └─ Sort id DESC
      └─ Projection name, id
         └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(FuseSortAndLimit, before)), R"(
Projection name
└─ TopN 3 BY id DESC
   └─ Projection name, id
      └─ SeqScan small)");
}

TEST_F(FuseSortAndLimitTest, KeepsTheOffsetToo) {
  const PlanRef before = Plan("SELECT id FROM small ORDER BY id LIMIT 3 OFFSET 2");
  EXPECT_EQ(Show(before), R"(
Limit 3 OFFSET 2
└─ Sort id
   └─ Projection id
      └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(FuseSortAndLimit, before)), R"(
Limit 3 OFFSET 2
└─ TopN 5 BY id
   └─ Projection id
      └─ SeqScan small)");
}

TEST_F(FuseSortAndLimitTest, LeavesAnOffsetWithNoLimit) {
  const PlanRef before = Plan("SELECT id FROM small ORDER BY id OFFSET 2");
  EXPECT_EQ(Show(before), R"(
Limit 18446744073709551615 OFFSET 2
└─ Sort id
   └─ Projection id
      └─ SeqScan small)");
  EXPECT_EQ(Show(Apply(FuseSortAndLimit, before)), Show(before));
}

}  // namespace
}  // namespace tuff
