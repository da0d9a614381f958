#include "index/b_plus_tree_index.h"

#include <numeric>

#include "concurrency/statement.h"
#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/test_database.h"

namespace tuff {
namespace {

/// The entries lead to no rows: "RID n" is just a number to recognise one by.
class BPlusTreeIndexTest : public testing::Test, protected TestDatabase {
 protected:
  using Numbers = std::vector<page_id_t>;

  void MakeIndex(const Schema& key, bool unique = false) {
    CreateTable("t", key);
    std::vector<uint32_t> key_attrs(key.Size());
    std::iota(key_attrs.begin(), key_attrs.end(), 0);
    index_ = CreateIndex("i", "t", key_attrs, unique)->index;
    tree_ = &Tree("i", "t");
  }
  void Add(const Tuple& key, page_id_t number) { index_->InsertEntry(Txn(), key, {number, 0}); }
  void Remove(const Tuple& key, page_id_t number) { index_->DeleteEntry(Txn(), key, {number, 0}); }
  Numbers Find(const KeyRange& range) {
    Numbers numbers;
    for (IndexIterator entries = index_->Scan(Txn(), range); entries.Next();) {
      numbers.push_back(entries.GetRID().page_id);
    }
    return numbers;
  }
  static Numbers Sequence(page_id_t first, size_t count) {
    Numbers numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
  }
  /// Four of these fill a node, and they differ too late for separators to be shortened.
  static Tuple LongKey(page_id_t number) { return {fmt::format("{:2000}", number)}; }

  Index* index_ = nullptr;
  BPlusTreeIndex* tree_ = nullptr;
};

TEST_F(BPlusTreeIndexTest, BoundsAreOpenOrClosedAndLeaveOutNull) {
  MakeIndex({{"k", Type::Integer()}});
  Add({nullptr}, 9);
  for (const int key : {3, 1, 4, 2}) {
    Add({key}, key);
  }
  EXPECT_EQ(Find({}), (Numbers{1, 2, 3, 4, 9}));
  EXPECT_EQ(Find(KeyRange().From(2).Through(3)), (Numbers{2, 3}));
  EXPECT_EQ(Find(KeyRange().Above(1).Below(4)), (Numbers{2, 3}));
  EXPECT_EQ(Find(KeyRange().Above(2)), (Numbers{3, 4}));
  EXPECT_EQ(Find(KeyRange().From(3).Through(2)), Numbers{});
  EXPECT_EQ(Find(KeyRange::Equal({nullptr})), Numbers{});
}

TEST_F(BPlusTreeIndexTest, ATextKeyIsNotAPrefixOfLongerTexts) {
  MakeIndex({{"a", Type::Text()}, {"b", Type::Integer()}});
  Add({"a", 5}, 1);
  Add({"a", nullptr}, 2);
  Add({std::string("a\0", 2), 0}, 3);
  Add({"ab", 0}, 4);
  EXPECT_EQ(Find(KeyRange::Equal({"a"})), (Numbers{1, 2}));
  EXPECT_EQ(Find(KeyRange::Equal({"a"}).From(0)), Numbers{1});
  EXPECT_EQ(Find(KeyRange().Above("a")), (Numbers{3, 4}));
}

TEST_F(BPlusTreeIndexTest, ScanKeyFindsDuplicatesOverManyLeaves) {
  MakeIndex({{"k", Type::Integer()}});
  std::vector<RID> expected;
  for (page_id_t number = 1; number <= 2000; ++number) {
    Add({number % 2 == 0 ? 7 : 8}, number);
    if (number % 2 == 0) {
      expected.push_back({number, 0});
    }
  }
  std::vector<RID> found = {{5, 5}};
  index_->ScanKey(Txn(), {7}, &found);
  EXPECT_EQ(found, expected);
}

TEST_F(BPlusTreeIndexTest, DeletingNeedsBothKeyAndRid) {
  MakeIndex({{"k", Type::Integer()}});
  Add({7}, 1);
  Add({7}, 2);
  Remove({7}, 1);
  EXPECT_ERROR(kNotFound, "no entry with the key (7) and RID 1:0", Remove({7}, 1));
  EXPECT_ERROR(kNotFound, "no entry", Remove({8}, 2));
  EXPECT_EQ(Find({}), Numbers{2});
}

TEST_F(BPlusTreeIndexTest, RefusesAnEntryThatMakesNoSense) {
  MakeIndex({{"k", Type::Integer()}});
  Add({7}, 1);
  EXPECT_ERROR(kAlreadyExists, "already been given", Add({7}, 1));
  EXPECT_ERROR(kInvalidArgument, "never set", Add({7}, kNoPage));
  EXPECT_ERROR(kInvalidArgument, "is not a key", Add({7, "whole row"}, 2));
  EXPECT_ERROR(kTypeMismatch, "\"k\"", Add({"7"}, 2));
  EXPECT_EQ(Find({}), Numbers{1});
}

TEST_F(BPlusTreeIndexTest, TakesKeysUpToItsLimit) {
  MakeIndex({{"k", Type::Text()}});
  const std::string longest(BPlusTreeIndex::kMaxKeyBytes - 3, 'x');
  for (page_id_t number = 1; number <= 40; ++number) {
    Add({longest}, number);
  }
  EXPECT_ERROR(kValueTooLong, "takes 2011 bytes", Add({longest + "x"}, 41));
  EXPECT_EQ(Find(KeyRange().Below(std::string(9000, 'x'))), Sequence(1, 40));
}

TEST_F(BPlusTreeIndexTest, AUniqueIndexSeesClashesWithinOneStatement) {
  MakeIndex({{"k", Type::Integer()}}, true);
  EXPECT_ERROR(kDuplicateKey, "unique index \"i\" already has the key (7)",
               Statement(Txn()).Run([&] {
                 Add({7}, 1);
                 Add({7}, 2);
               }));
  EXPECT_EQ(Find({}), Numbers{});
}

TEST_F(BPlusTreeIndexTest, AUniqueKeyIsFreeAsSoonAsItIsRemoved) {
  MakeIndex({{"k", Type::Integer()}}, true);
  Add({7}, 1);
  Statement(Txn()).Run([&] {
    Remove({7}, 1);
    Add({7}, 2);
  });
  EXPECT_EQ(Find({}), Numbers{2});
}

TEST_F(BPlusTreeIndexTest, KeysWithANullNeverClash) {
  MakeIndex({{"a", Type::Integer()}, {"b", Type::Integer()}}, true);
  Add({1, nullptr}, 1);
  Add({1, nullptr}, 2);
  EXPECT_EQ(Find({}), (Numbers{1, 2}));
}

TEST_F(BPlusTreeIndexTest, AnIteratorHasAnEntryOnlyBetweenItsEndsAndPinsNothing) {
  MakeIndex({{"k", Type::Integer()}});
  Add({7}, 1);
  IndexIterator entries = index_->Scan(Txn(), {});
  EXPECT_ERROR(kInvalidArgument, "not on an entry", entries.GetRID());
  EXPECT_TRUE(entries.Next());
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
  EXPECT_FALSE(entries.Next());
  EXPECT_FALSE(entries.Next());
  EXPECT_ERROR(kInvalidArgument, "not on an entry", entries.GetRID());
}

TEST_F(BPlusTreeIndexTest, AscendingKeysLeaveFullLeaves) {
  MakeIndex({{"k", Type::Integer()}});
  for (int key = 1; key <= 2600; ++key) {
    Add({key}, key);
  }
  EXPECT_EQ(tree_->PageCount(), 1 + 10);  // A leaf has room for 263 of these entries.
}

TEST_F(BPlusTreeIndexTest, GrowsBySplitsAndShrinksByMergesInAnyOrder) {
  MakeIndex({{"k", Type::Text()}});
  const size_t pages_when_empty = PagesInUse(Allocator());
  constexpr page_id_t kPrime = 307;
  for (const page_id_t stride : {page_id_t{1}, kPrime - 1, page_id_t{113}}) {
    for (page_id_t i = 1; i < kPrime; ++i) {
      Add(LongKey(i * stride % kPrime), i * stride % kPrime);
    }
    tree_->CheckInvariants();
    EXPECT_GE(tree_->Height(), 4);
    EXPECT_EQ(Find({}), Sequence(1, kPrime - 1));

    for (page_id_t i = 1; i < kPrime; ++i) {
      Remove(LongKey(i * stride % kPrime), i * stride % kPrime);
      if (i % 51 == 0) {
        CommitAndVacuum();
        tree_->CheckInvariants();
      }
    }
    EXPECT_EQ(tree_->Height(), 1);
    EXPECT_EQ(PagesInUse(Allocator()), pages_when_empty);
  }
}

TEST_F(BPlusTreeIndexTest, ThinLeavesMerge) {
  MakeIndex({{"k", Type::Integer()}});
  for (int key = 1; key <= 2600; ++key) {
    Add({key}, key);
  }
  for (int key = 1; key <= 2600; ++key) {
    if (key % 650 != 0) {
      Remove({key}, key);
    }
  }
  Commit();
  EXPECT_EQ(tree_->PageCount(), 1);
  EXPECT_EQ(Find({}), (Numbers{650, 1300, 1950, 2600}));
}

TEST_F(BPlusTreeIndexTest, RunningOutOfFramesAtAnySplitLeavesAValidTree) {
  MakeIndex({{"k", Type::Text()}});
  constexpr page_id_t kPrime = 101;
  size_t most_frames_needed = 0;
  for (page_id_t i = 1; i < kPrime; ++i) {
    const page_id_t number = i * 37 % kPrime;
    const Numbers before = Find({});
    for (size_t free_frames = 0; ThrowsError(ErrorCode::kPoolExhausted, "", [&] {
           const FrameHog hog(Allocator(), free_frames);
           Add(LongKey(number), number);
         });) {
      tree_->CheckInvariants();
      ASSERT_EQ(Find({}), before);
      most_frames_needed = std::max(most_frames_needed, ++free_frames);
    }
  }
  EXPECT_EQ(Find({}), Sequence(1, kPrime - 1));
  EXPECT_GE(tree_->Height(), 3);
  EXPECT_EQ(most_frames_needed, 4);
}

TEST_F(BPlusTreeIndexTest, RunningOutOfFramesInASweepLeavesAValidTree) {
  MakeIndex({{"k", Type::Text()}});
  Add(LongKey(1), 1);
  Commit();
  for (size_t free_frames = 0; free_frames <= 4; ++free_frames) {
    for (page_id_t number = 2; number < 60; ++number) {
      Add(LongKey(number), number);
    }
    {
      const FrameHog hog(Allocator(), free_frames);
      Abort();
    }
    tree_->CheckInvariants();
    EXPECT_EQ(Find({}), Numbers{1});
  }
  EXPECT_EQ(tree_->PageCount(), 1);
}

TEST_F(BPlusTreeIndexTest, CheckInvariantsNoticesKeysOutOfOrder) {
  MakeIndex({{"k", Type::Text()}});
  Add({"first"}, 1);
  Add({"second"}, 2);
  {
    WritePageGuard root = Pool()->Write(tree_->GetHeaderPageId() + 1, PageKind::kTreeNode);
    root.MutableData()[std::string_view(root.Data(), kPageEnd).find("first")] = 'z';
  }
  EXPECT_ERROR(kCorruption, "keys out of order", tree_->CheckInvariants());
}

}  // namespace
}  // namespace tuff
