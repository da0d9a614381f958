#include "sql/commands/insert_in_batches.h"

#include <gtest/gtest.h>

#include "concurrency/statement.h"
#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class InsertInBatchesTest : public testing::Test, protected PlanFixture {
 protected:
  /// Inserts `make(1)` to `make(count)` into `teams`, as one statement.
  void Insert(int count, FunctionRef<Tuple(int)> make) {
    ExecutorContext context(Txn(), GetCatalog(), Pool());
    given_ = 0;
    Statement(Txn()).Run([&] {
      InsertInBatches(&context, *GetCatalog()->GetTable("teams"), [&](Tuple* row) {
        if (given_ == count) {
          return false;
        }
        *row = make(++given_);
        return true;
      });
    });
  }

  int given_ = 0;
};

TEST_F(InsertInBatchesTest, EveryRowReachesTheTableAndItsIndex) {
  int stored = 3;
  for (const int count : {0, 1, 127, 128, 129, 256, 300}) {
    Insert(count, [&](int n) {
      const std::string name(n % 50 == 0 ? 70'000 : 3, 'x');
      return Tuple{stored + n, name};
    });
    stored += count;
    EXPECT_EQ(InOrder(Scan("teams").Aggregate({}, {CountStar(), Max(Col("id"))})),
              (Rows{{stored, stored}}));
    EXPECT_EQ(InOrder(Plan().IndexScan("teams", "teams_pk", {}).Aggregate({}, {CountStar()})),
              Rows{{stored}});
  }
}

TEST_F(InsertInBatchesTest, TheRowAtFaultIsTheLastOneGiven) {
  for (const int faulty : {1, 128, 129, 200, 300}) {
    const auto row = [&](int n) { return Tuple{n == faulty ? 1 : 3 + n, "x"}; };
    EXPECT_ERROR(kDuplicateKey, "teams_pk", Insert(300, row));
    EXPECT_EQ(given_, faulty);
    EXPECT_EQ(InOrder(Scan("teams")).size(), 3U);
  }
}

TEST_F(InsertInBatchesTest, WhatTheSourceThrowsComesOutUnchanged) {
  const auto fail_late = [](int n) {
    if (n == 200) {
      throw std::out_of_range("no more");
    }
    return Tuple{3 + n, "x"};
  };
  EXPECT_THROW(Insert(300, fail_late), std::out_of_range);
  EXPECT_EQ(InOrder(Scan("teams")).size(), 3U);
}

}  // namespace
}  // namespace tuff
