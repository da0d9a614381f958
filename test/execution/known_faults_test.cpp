// Kinds of fault that have been reported against other teaching engines. The results are those of
// PostgreSQL 15.

#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class KnownFaultsTest : public BothWaysTest {
 protected:
  /// Makes a table "t" with a column "n", and an index "t_n" on it.
  void Numbers(const Rows& rows) {
    CreateTable("t", {{"n", Type::Integer()}});
    CreateIndex("t_n", "t", {0});
    Changed(Plan().InsertValues("t", rows));
  }
  PlanBuilder ByIndex(const KeyRange& range = {}) { return Plan().IndexScan("t", "t_n", range); }

  const Expr n_ = Col("n");
};

TEST_P(KnownFaultsTest, ATransactionSeesItsOwnDeletesAndCanDeleteItsOwnInserts) {
  Numbers({{1}, {2}, {3}});
  Commit();
  Changed(Plan().SeqScan("t", n_ == 2).Delete());
  Changed(Plan().InsertValues("t", {{4}}));
  Changed(Plan().SeqScan("t", n_ == 4).Delete());
  EXPECT_EQ(InAnyOrder(Scan("t")), (Rows{{1}, {3}}));
  Abort();
  EXPECT_EQ(InAnyOrder(Scan("t")), (Rows{{1}, {2}, {3}}));
}

TEST_P(KnownFaultsTest, ANullStringLeavesItsNeighboursWhole) {
  CreateTable("pair", {{"a", Type::Varchar(8)}, {"b", Type::Varchar(8)}});
  Changed(Plan().InsertValues("pair", {{nullptr, "k"}, {"", nullptr}}));
  EXPECT_EQ(InAnyOrder(Scan("pair")), (Rows{{"", nullptr}, {nullptr, "k"}}));
}

TEST_P(KnownFaultsTest, KeysAtTheEndsOfTheirTypeKeepTheirOrderAndAreNotNull) {
  Numbers({{INT32_MAX}, {INT32_MIN}, {0}, {nullptr}});
  EXPECT_EQ(InOrder(ByIndex()), (Rows{{INT32_MIN}, {0}, {INT32_MAX}, {nullptr}}));
  EXPECT_EQ(InAnyOrder(Plan().SeqScan("t", n_ != 0)), (Rows{{INT32_MIN}, {INT32_MAX}}));
  EXPECT_ERROR(kOverflow, "INTEGER", InOrder(Scan("t").Project({n_ + 1})));
}

TEST_P(KnownFaultsTest, DeletingThroughAnIndexSkipsNoDuplicate) {
  Numbers({{4}, {4}, {4}, {5}});
  EXPECT_EQ(Changed(ByIndex(KeyRange::Equal({4})).Delete()), 3);
  EXPECT_EQ(InOrder(Scan("t")), Rows{{5}});
}

TEST_P(KnownFaultsTest, AnUpdateNeverMeetsItsOwnOutput) {
  Numbers({{1}, {2}, {3}});
  Changed(ByIndex(KeyRange().Below(100)).Update({{"n", n_ + 10}}));
  Changed(Plan().SeqScan("t", n_ < 100).Update({{"n", n_ + 10}}));
  EXPECT_EQ(InOrder(ByIndex(KeyRange().Above(0))), (Rows{{21}, {22}, {23}}));
}

TEST_P(KnownFaultsTest, ATableJoinsWithItself) {
  Numbers({{11}, {12}, {13}});
  EXPECT_EQ(
      InAnyOrder(Scan("t").As("x").NestedLoopJoin(Scan("t").As("y"), Col("x.n") < Col("y.n"))),
      (Rows{{11, 12}, {11, 13}, {12, 13}}));
}

TEST_P(KnownFaultsTest, ALimitOfZeroOrAnOffsetPastTheEndGivesNothing) {
  Numbers({{1}, {2}, {3}});
  EXPECT_EQ(InOrder(Scan("t").Limit(0)), Rows{});
  EXPECT_EQ(InOrder(ByIndex().Limit(2, 5)), Rows{});
}

TEST_P(KnownFaultsTest, AggregatesOverNothing) {
  Numbers({});
  EXPECT_EQ(InOrder(Scan("t").Aggregate({}, {CountStar(), Count(n_), Sum(n_), Min(n_)})),
            (Rows{{0, 0, nullptr, nullptr}}));
  EXPECT_EQ(InOrder(Scan("t").Aggregate({"n"}, {"n", CountStar()})), Rows{});
}

TEST_P(KnownFaultsTest, AggregatesOverNulls) {
  Numbers({{5}, {nullptr}, {6}, {nullptr}});
  EXPECT_EQ(InOrder(Scan("t").Aggregate({}, {CountStar(), Count(n_), Sum(n_)})),
            (Rows{{4, 2, 11}}));
  EXPECT_EQ(InAnyOrder(Scan("t").Aggregate({"n"}, {"n", CountStar()})),
            (Rows{{5, 1}, {6, 1}, {nullptr, 2}}));
}

INSTANTIATE_TEST_SUITE_P(Contracts, KnownFaultsTest, testing::Bool(), BothWaysTest::Name);

}  // namespace
}  // namespace tuff
