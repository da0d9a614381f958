#include "table/table_heap.h"

#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/random.h"
#include "support/test_database.h"
#include "table/heap_page.h"

namespace tuff {
namespace {

class TableHeapTest : public testing::Test, protected TestDatabase {
 protected:
  RID Put(int id, size_t length = 1) { return heap_->InsertTuple(Txn(), Note(id, length)); }
  Tuple Get(RID rid) {
    Tuple row{"left", "over", "values"};
    heap_->GetTuple(Txn(), rid, &row);
    return row;
  }
  /// The text differs from one page to the next, so that a mixed-up chain shows.
  static Tuple Note(int id, size_t length = 1) {
    std::string text(length, 'a');
    for (size_t i = 0; i < length; i += 97) {
      text[i] = static_cast<char>('a' + i % 23);
    }
    return {id, text};
  }
  /// Leaves room for 200 rows of 200 characters, spread over every page. Returns the page count.
  size_t FillAndDeleteHalf() {
    for (int id = 0; id < 400; ++id) {
      const RID rid = Put(id, 200);
      if (id % 2 == 0) {
        heap_->MarkDelete(Txn(), rid);
      }
    }
    Commit();
    return heap_->PageCount();
  }
  void DeleteAll() {
    for (const auto& [rid, row] : RowsByRid("notes")) {
      heap_->MarkDelete(Txn(), rid);
    }
  }

  TableHeap* heap_ =
      CreateTable("notes", {{"id", Type::Integer(), false}, {"text", Type::Text()}})->heap;
};

TEST_F(TableHeapTest, StoresEveryTypeBesideNulls) {
  std::vector<Column> columns;
  for (const Type type : {Type::Text(), Type::Boolean(), Type::SmallInt(), Type::Integer(),
                          Type::Varchar(3), Type::BigInt(), Type::Decimal(18, 4), Type::Double(),
                          Type::Date(), Type::Timestamp(), Type::Text()}) {
    columns.push_back({"c" + std::to_string(columns.size()), type});
  }
  const TableInfo* table = CreateTable("all", Schema(columns));
  Random random(1);
  Tuple stored;
  for (int i = 0; i < 200; ++i) {
    Tuple row;
    for (const Column& column : columns) {
      row.Append(random.OneIn(4) ? Value() : random.ValueOf(column.type));
    }
    table->heap->GetTuple(Txn(), table->heap->InsertTuple(Txn(), row), &stored);
    ASSERT_EQ(stored, row);
    ASSERT_TRUE(table->schema.Describes(stored));
  }
}

TEST_F(TableHeapTest, StoresRowsOfEveryLengthAroundTheEndsOfPages) {
  for (const size_t boundary : {heap_page::kMaxInlineRow, 2 * kPageEnd - 16, 40 * kPageSize}) {
    for (size_t length = boundary - 16; length < boundary - 10; ++length) {
      ASSERT_EQ(Get(Put(1, length)), Note(1, length)) << length;
    }
  }
}

TEST_F(TableHeapTest, ARowThatDoesNotSuitTheSchemaChangesNothing) {
  const RID rid = Put(1);
  EXPECT_ERROR(kNullNotAllowed, "\"id\"", Insert("notes", {nullptr, "a"}));
  EXPECT_ERROR(kOverflow, "\"id\"", Insert("notes", {INT64_MAX, "a"}));
  EXPECT_ERROR(kInvalidArgument, "UTF-8", Insert("notes", {2, "\xFF"}));
  EXPECT_ERROR(kInvalidArgument, "has 1 values", Insert("notes", {2}));
  EXPECT_ERROR(kTypeMismatch, "\"text\"", heap_->UpdateTuple(Txn(), rid, {1, 2}));
  EXPECT_EQ(RowsOf("notes"), Rows{Note(1)});
}

TEST_F(TableHeapTest, AnUpdateMovesTheRow) {
  const RID old_rid = Put(1);
  const RID new_rid = heap_->UpdateTuple(Txn(), old_rid, Note(2));
  EXPECT_EQ(RowsByRid("notes"), (std::map<RID, Tuple>{{new_rid, Note(2)}}));
  EXPECT_ERROR(kNotFound, "removed", Get(old_rid));
}

TEST_F(TableHeapTest, ARemovedRowCannotBeChangedAgain) {
  const RID rid = Put(1);
  heap_->MarkDelete(Txn(), rid);
  EXPECT_ERROR(kNotFound, "already been deleted", heap_->MarkDelete(Txn(), rid));
  EXPECT_ERROR(kNotFound, "already been deleted", heap_->UpdateTuple(Txn(), rid, Note(2)));
  EXPECT_EQ(RowsOf("notes"), Rows{});
}

TEST_F(TableHeapTest, ARidThatNamesNoRowSaysWhy) {
  EXPECT_ERROR(kNotFound, "never set", Get({}));
  EXPECT_ERROR(kNotFound, "slot is empty", Get({Put(1).page_id, 9}));
}

TEST_F(TableHeapTest, AnIteratorHasARowOnlyBetweenItsEnds) {
  Put(1);
  TableIterator rows = heap_->Scan(Txn());
  EXPECT_ERROR(kInvalidArgument, "not on a row", rows.View());
  ASSERT_TRUE(rows.Next());
  EXPECT_ERROR(kInvalidArgument, "no value at position 2", rows.View()[2]);
  EXPECT_FALSE(rows.Next());
  EXPECT_FALSE(rows.Next());
  EXPECT_ERROR(kInvalidArgument, "not on a row", rows.GetRID());
  EXPECT_FALSE(TableIterator().Next());
}

TEST_F(TableHeapTest, AnIteratorPinsOnePageUntilItsEnd) {
  for (int id = 0; id < 10; ++id) {
    Put(id, 3000);
  }
  TableIterator rows = heap_->Scan(Txn());
  while (rows.Next()) {
    EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 1);
  }
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
}

TEST_F(TableHeapTest, AViewSurvivesASweepOfItsPage) {
  const RID garbage = Put(1, 500);
  Put(2, 500);
  heap_->MarkDelete(Txn(), garbage);
  Commit();
  TableIterator rows = heap_->Scan(Txn());
  ASSERT_TRUE(rows.Next());
  const TupleView view = rows.View();
  Storage()->Vacuum();
  Put(3, 500);
  EXPECT_EQ(view.ToTuple(), Note(2, 500));
}

TEST_F(TableHeapTest, TheRoomOfDeletedRowsIsUsedAgain) {
  const size_t page_count = FillAndDeleteHalf();
  for (int id = 0; id < 200; ++id) {
    Put(id, 200);
  }
  EXPECT_EQ(heap_->PageCount(), page_count);
}

TEST_F(TableHeapTest, ALongRowDoesNotHideTheRoomForShortOnes) {
  const size_t page_count = FillAndDeleteHalf();
  Put(0, 8000);
  for (int id = 0; id < 150; ++id) {
    Put(id, 200);
  }
  EXPECT_EQ(heap_->PageCount(), page_count + 1);
}

TEST_F(TableHeapTest, EmptyingATableReturnsAllItsPages) {
  const size_t pages_when_empty = PagesInUse(Allocator());
  for (int id = 0; id < 50; ++id) {
    Put(id, id * 500);
  }
  DeleteAll();
  Commit();
  EXPECT_EQ(PagesInUse(Allocator()), pages_when_empty);
}

TEST_F(TableHeapTest, WhatASweepKeptForATransactionGoesWhenItEnds) {
  FillAndDeleteHalf();
  DeleteAll();
  Storage()->Vacuum();
  Commit();
  EXPECT_EQ(heap_->PageCount(), 0);
}

TEST_F(TableHeapTest, ASweepThatRunsOutOfFramesLosesNoPage) {
  const size_t pages_when_empty = PagesInUse(Allocator());
  for (size_t free_frames = 0; free_frames <= 4; ++free_frames) {
    for (int id = 0; id < 12; ++id) {
      Put(id, id % 2 == 0 ? 5000 : 20'000);
    }
    DeleteAll();
    {
      const FrameHog hog(Allocator(), free_frames);
      Commit();
    }
    CommitAndVacuum();
    EXPECT_EQ(PagesInUse(Allocator()), pages_when_empty) << free_frames << " free frames";
  }
}

TEST_F(TableHeapTest, AViewKeepsOnePagePinnedAndOutlastsASweep) {
  const RID garbage = Put(0, 200);
  const RID first = Put(1, 200);
  const RID second = Put(2, 3 * kPageSize);
  heap_->MarkDelete(Txn(), garbage);
  Commit();

  RowPin pin;
  EXPECT_EQ(heap_->ViewTuple(Txn(), second, &pin).ToTuple(), Note(2, 3 * kPageSize));
  const uint64_t fetched = BufferPool::PagesFetchedByThisThread();
  const TupleView row = heap_->ViewTuple(Txn(), first, &pin);
  EXPECT_EQ(BufferPool::PagesFetchedByThisThread(), fetched);
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 1);
  Storage()->Vacuum();
  EXPECT_EQ(row.ToTuple(), Note(1, 200));

  EXPECT_ERROR(kNotFound, "no row", heap_->ViewTuple(Txn(), garbage, &pin));
  EXPECT_ERROR(kNotFound, "never set", heap_->ViewTuple(Txn(), RID{}, &pin));
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
}

TEST_F(TableHeapTest, ViewsInPageOrderShowOnlyWhatTheStatementSees) {
  constexpr int kCount = 400;
  const auto length = [](int id) { return id % 50 == 9 ? kPageSize : id % 40; };
  std::vector<RID> rids;
  rids.reserve(kCount);
  for (int id = 0; id < kCount; ++id) {
    rids.push_back(Put(id, length(id)));
  }
  heap_->MarkDelete(Txn(), rids[10]);
  CommitAndVacuum();
  heap_->MarkDelete(Txn(), rids[20]);

  RowPin pin;
  const uint64_t fetched = Txn()->GetReadCounts().rows_fetched;
  for (int id = 0; id < kCount; ++id) {
    if (id == 100 || id == 200) {
      heap_->MarkDelete(Txn(), rids[id]);  // The pin has looked at it already.
    }
    if (id == 10 || id == 20 || id == 100 || id == 200) {
      EXPECT_ERROR(kNotFound, "no row", heap_->ViewTuple(Txn(), rids[id], &pin));
    } else {
      ASSERT_EQ(heap_->ViewTuple(Txn(), rids[id], &pin).ToTuple(), Note(id, length(id)));
    }
  }
  EXPECT_EQ(Txn()->GetReadCounts().rows_fetched - fetched, kCount - 4);

  // The pin has looked at rows of the first page, and is then asked for the same slot of another.
  heap_->ViewTuple(Txn(), rids[0], &pin);
  heap_->ViewTuple(Txn(), rids[1], &pin);
  const RID elsewhere{rids.back().page_id, rids[2].slot};
  ASSERT_NE(elsewhere.page_id, rids[2].page_id);
  EXPECT_EQ(heap_->ViewTuple(Txn(), elsewhere, &pin).ToTuple(), Get(elsewhere));
}

TEST_F(TableHeapTest, ViewsCopyTheirRowsRatherThanExhaustThePool) {
  const auto length = [](int id) { return id % 5 == 0 ? 2 * kPageSize : kPageSize * 2 / 3; };
  constexpr int kCount = 2 * kPoolPages;
  std::vector<RID> rids;
  rids.reserve(kCount);
  for (int id = 0; id < kCount; ++id) {
    rids.push_back(Put(id, length(id)));
  }
  Commit();

  std::vector<RowPin> pins(kCount);
  std::vector<TupleView> rows;
  rows.reserve(kCount);
  for (int id = 0; id < kCount; ++id) {
    rows.push_back(heap_->ViewTuple(Txn(), rids[id], &pins[id]));
  }
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), kPoolPages / 8);
  for (int id = 0; id < kCount; ++id) {
    EXPECT_EQ(rows[id].ToTuple(), Note(id, length(id)));
  }
}

}  // namespace
}  // namespace tuff
