// Seeded random operations on a table heap, and on a map that says what it should hold.

#include <gtest/gtest.h>

#include <list>

#include "support/pool_tools.h"
#include "support/random.h"
#include "support/test_database.h"

namespace tuff {
namespace {

class HeapModelTest : public testing::TestWithParam<int>, protected TestDatabase {
 protected:
  using Model = std::map<RID, Tuple>;

  /// An iterator that is left open, with the rows that it still owes.
  struct OpenScan {
    TableIterator rows;
    Model unseen;
  };

  HeapModelTest() : TestDatabase(Durability::kDurable) {
    CreateTable("t", {{"id", Type::Integer()}, {"text", Type::Text()}});
    Commit();
  }

  void Step() {
    const int choice = random_.Below(100);
    if (choice < 70) {
      Change();
    } else if (choice < 75) {
      FailSomeChanges();
    } else if (choice < 78 && scans_.size() < 4) {
      scans_.push_back({Heap("t")->Scan(Txn()), model_});
    } else if (choice < 96) {
      AdvanceScans(random_.Below(20));
    } else if (choice < 98) {
      Storage()->Vacuum();
    } else {
      EndTransaction();
    }
  }

  void EndTransaction() {
    AdvanceScans(SIZE_MAX);
    ASSERT_EQ(RowsByRid("t"), model_);
    if (random_.OneIn(3)) {
      random_.OneIn(2) ? Abort() : Reopen();
      model_ = committed_;
    } else {
      Commit();
      committed_ = model_;
    }
    ASSERT_EQ(RowsByRid("t"), model_);
  }

 private:
  Tuple NewRow() {
    const int longest = random_.Pick(std::array{20, 20, 300, 300, 2000, 9000, 30'000});
    const std::string text(random_.Below(longest), static_cast<char>('a' + random_.Below(26)));
    return {++last_id_, random_.OneIn(10) ? Value() : text};
  }

  /// Changes one of `candidates`, or inserts a row.
  void Change(const Model& candidates) {
    const Tuple row = NewRow();
    if (candidates.empty() || random_.Below(300) > static_cast<int>(model_.size())) {
      ASSERT_TRUE(model_.emplace(Heap("t")->InsertTuple(Txn(), row), row).second);
      return;
    }
    const RID rid = random_.Pick(candidates).first;
    if (model_.erase(rid) == 0) {
      return;
    }
    if (random_.OneIn(2)) {
      Heap("t")->MarkDelete(Txn(), rid);
    } else {
      ASSERT_TRUE(model_.emplace(Heap("t")->UpdateTuple(Txn(), rid, row), row).second);
    }
  }
  void Change() { Change(model_); }

  void FailSomeChanges() {
    const Model before = model_;
    FailStatement([&] {
      for (int count = random_.Below(10); count > 0; --count) {
        Change(before);
      }
    });
    model_ = before;
  }

  void AdvanceScans(size_t steps) {
    std::erase_if(scans_, [&](OpenScan& scan) { return !Advance(&scan, steps); });
  }

  /// Returns whether the scan has more to do.
  static bool Advance(OpenScan* scan, size_t steps) {
    for (; steps > 0 && scan->rows.Next(); --steps) {
      EXPECT_EQ(scan->rows.View().ToTuple(), scan->unseen[scan->rows.GetRID()]);
      scan->unseen.erase(scan->rows.GetRID());
    }
    EXPECT_TRUE(steps == 0 || scan->unseen.empty()) << "a scan missed rows";
    return steps == 0;
  }

  Random random_{static_cast<uint64_t>(GetParam())};
  int last_id_ = 0;
  Model model_;
  Model committed_;
  std::list<OpenScan> scans_;
};

TEST_P(HeapModelTest, HoldsWhatTheModelHoldsAndLosesNoPage) {
  const size_t pages_when_empty = PagesInUse(Allocator());
  for (int step = 0; step < Rounds(3000) && !HasFailure(); ++step) {
    Step();
  }
  EndTransaction();
  EXPECT_GT(Pool()->PageCount(), kPoolPages);

  for (const auto& [rid, row] : RowsByRid("t")) {
    Delete("t", rid);
  }
  CommitAndVacuum();
  EXPECT_EQ(PagesInUse(Allocator()), pages_when_empty);
}

INSTANTIATE_TEST_SUITE_P(Seeds, HeapModelTest, testing::Range(1, 5));

}  // namespace
}  // namespace tuff
