#include "concurrency/transaction.h"

#include "concurrency/statement.h"
#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/test_database.h"

namespace tuff {
namespace {

/// Enough that the undone stamps are swept out and forgotten.
constexpr int kManyFailures = 300;

/// Starts with a committed table "t" that holds 1 and 2, and has a unique index.
class TransactionTest : public testing::Test, protected TestDatabase {
 protected:
  TransactionTest() : TestDatabase(Durability::kDurable) {
    CreateTable("t", {{"n", Type::Integer()}}, {{1}, {2}});
    CreateIndex("t_n", "t", {0}, true);
    Commit();
  }

  void Remove(int n) {
    std::vector<RID> rids;
    GetCatalog()->GetIndex("t_n", "t")->index->ScanKey(Txn(), {n}, &rids);
    Delete("t", rids.at(0));
  }
  void ExpectRows(const Rows& expected) {
    EXPECT_EQ(RowsOf("t"), expected);
    EXPECT_EQ(IndexFaults("t"), "");
  }
  void InsertMany() {
    for (int n = 100; n < 6000; ++n) {
      Insert("t", {n});
    }
  }
  /// Opens a copy of the file and its log as they are now, which is what a crash would leave.
  Rows RowsAfterACrash() {
    const ScratchFile copy;
    copy.CopyWithLog(GetFile());
    StorageEngine storage({copy.Path()});
    const std::unique_ptr<Transaction> txn = storage.Begin();
    TableHeap* heap = storage.GetCatalog()->GetTable("t")->heap;
    heap->MarkDelete(txn.get(), heap->InsertTuple(txn.get(), {0}));  // Uses the next stamp.
    Rows rows;
    for (TableIterator stored = heap->Scan(txn.get()); stored.Next();) {
      rows.push_back(stored.View().ToTuple());
    }
    return Sorted(rows);
  }
};

TEST_F(TransactionTest, SeesItsOwnWrites) {
  Insert("t", {3});
  Insert("t", {4});
  Remove(1);
  Remove(4);
  ExpectRows({{2}, {3}});
}

TEST_F(TransactionTest, AnAbortTakesBackInsertsAndDeletes) {
  Insert("t", {3});
  Remove(1);
  Abort();
  ExpectRows({{1}, {2}});
  Reopen();
  ExpectRows({{1}, {2}});
}

TEST_F(TransactionTest, ClosingAbortsEvenWritesThatReachedTheFile) {
  InsertMany();
  Remove(1);
  Reopen();
  Insert("t", {100});
  ExpectRows({{1}, {2}, {100}});
}

TEST_F(TransactionTest, DestroyingATransactionAbortsIt) {
  Txn()->Commit();
  const RID rid = Heap("t")->InsertTuple(Storage()->Begin().get(), {3});
  Tuple row;
  EXPECT_ERROR(kNotFound, "no row", Heap("t")->GetTuple(Storage()->Begin().get(), rid, &row));
}

TEST_F(TransactionTest, ACommitIsInTheLogWhenItReturns) {
  Insert("t", {3});
  Commit();
  EXPECT_EQ(RowsAfterACrash(), (Rows{{1}, {2}, {3}}));
}

TEST_F(TransactionTest, ACrashFindsNothingOfAnAbortAndItsSweep) {
  InsertMany();
  Abort();
  const FrameHog evicts_every_page(Allocator(), 0);
  EXPECT_EQ(RowsAfterACrash(), (Rows{{1}, {2}}));
}

TEST_F(TransactionTest, ACrashFindsNothingOfATransactionWhosePagesAnotherCommitLogged) {
  InsertMany();
  Remove(1);
  const std::unique_ptr<Transaction> other = Storage()->Begin();
  Heap("t")->InsertTuple(other.get(), {3});
  other->Commit();
  EXPECT_EQ(RowsAfterACrash(), (Rows{{1}, {2}, {3}}));
}

TEST_F(TransactionTest, AnEndedTransactionRefusesEveryUse) {
  Txn()->Commit();
  EXPECT_ERROR(kInvalidArgument, "already ended", Txn()->Commit());
  EXPECT_ERROR(kInvalidArgument, "already ended", Txn()->Abort());
  EXPECT_ERROR(kInvalidArgument, "already ended", Insert("t", {3}));
  EXPECT_ERROR(kInvalidArgument, "already ended", RowsOf("t"));
  EXPECT_ERROR(kInvalidArgument, "already ended", CreateTable("u", {{"n", Type::Integer()}}));
}

TEST_F(TransactionTest, AStatementDoesNotSeeItsOwnWrites) {
  Statement(Txn()).Run([&] {
    Insert("t", {3});
    Remove(1);
    ExpectRows({{1}, {2}});
  });
  ExpectRows({{2}, {3}});
}

TEST_F(TransactionTest, AResumedStatementDoesNotSeeLaterOnes) {
  Statement reader(Txn());
  Statement(Txn()).Run([&] { Insert("t", {3}); });
  Remove(1);
  reader.Run([&] { ExpectRows({{1}, {2}}); });
}

TEST_F(TransactionTest, AFailedStatementTakesBackOnlyItsOwnWrites) {
  Insert("t", {3});
  FailStatement([&] {
    Insert("t", {4});
    Remove(1);
    Remove(3);
  });
  Insert("t", {5});
  ExpectRows({{1}, {2}, {3}, {5}});
  Commit();
  Reopen();
  ExpectRows({{1}, {2}, {3}, {5}});
}

TEST_F(TransactionTest, WhatAFailedStatementDidCanBeDoneAgain) {
  const auto replace = [&] {
    Remove(1);
    Insert("t", {3});
  };
  FailStatement(replace);
  replace();
  ExpectRows({{2}, {3}});
}

TEST_F(TransactionTest, HundredsOfFailedStatementsStayUndoneOnceForgotten) {
  Rows expected = {{1}, {2}};
  TableIterator opened_before = Heap("t")->Scan(Txn());
  ASSERT_TRUE(opened_before.Next());
  for (int n = 3; n < kManyFailures; ++n) {
    FailStatement([&] {
      Insert("t", {-n});
      Remove(n - 1);
    });
    Insert("t", {n});
    expected.push_back({n});
  }
  ASSERT_TRUE(opened_before.Next());
  EXPECT_EQ(opened_before.View().ToTuple(), Tuple{2});
  EXPECT_FALSE(opened_before.Next());
  ExpectRows(expected);
  Commit();
  EXPECT_LT(Pool()->GetStore().GetHeader().commit_record.size(),
            kManyFailures / 2 * sizeof(StampRange));
  Reopen();
  ExpectRows(expected);
}

TEST_F(TransactionTest, AnAbortUndoesAllEvenAfterFailuresWereForgotten) {
  Remove(1);
  for (int n = 3; n < kManyFailures; ++n) {
    Insert("t", {n});
    FailStatement([&] { Remove(n); });
  }
  Abort();
  ExpectRows({{1}, {2}});
}

TEST_F(TransactionTest, HundredsOfAbortsStayUndoneAcrossReopening) {
  CreateTable("quiet", {{"n", Type::Integer()}});
  Commit();
  Insert("quiet", {1});  // Undone long before the sweep that must find it.
  Rows expected = {{1}, {2}};
  for (int n = 3; n < kManyFailures; ++n) {
    Insert("t", {-n});
    Remove(n - 1);
    n % 100 == 0 ? Reopen() : Abort();
    Insert("t", {n});
    expected.push_back({n});
    Commit();
  }
  Reopen();
  EXPECT_LT(Pool()->GetStore().GetHeader().commit_record.size(),
            kManyFailures / 2 * sizeof(StampRange));
  ExpectRows(expected);
  EXPECT_EQ(RowsOf("quiet"), Rows{});
}

TEST_F(TransactionTest, CommittingNeedsNoFreeFrame) {
  InsertMany();
  for (const auto& [rid, row] : RowsByRid("t")) {
    if (row != Tuple{2}) {
      Delete("t", rid);
    }
  }
  {
    const FrameHog hog(Allocator(), 0);
    Commit();
  }
  ExpectRows({{2}});
}

TEST_F(TransactionTest, TheFileStopsGrowingUnderRepeatedUpdatesAndAborts) {
  CreateTable("wide", {{"n", Type::Integer()}, {"text", Type::Text()}});
  CreateIndex("wide_n", "wide", {0});
  const auto rewrite_all = [&](int round) {
    for (const auto& [rid, row] : RowsByRid("wide")) {
      Delete("wide", rid);
    }
    for (int n = 0; n < 200; ++n) {
      Insert("wide", {round * 200 + n, std::string(n % 50 == 0 ? 20'000 : 200, 'x')});
    }
    round % 3 == 2 ? Abort() : Commit();
  };
  for (int round = 0; round < 6; ++round) {
    rewrite_all(round);
  }
  Reopen();
  const size_t settled_size = GetFile().Read().size();
  for (int round = 6; round < 30; ++round) {
    rewrite_all(round);
    Reopen();
  }
  EXPECT_LE(GetFile().Read().size(), settled_size + 2 * kPageSize);
}

}  // namespace
}  // namespace tuff
