#include "index/index_loader.h"

#include <algorithm>

#include "support/errors.h"
#include "support/test_database.h"

namespace tuff {
namespace {

class IndexLoaderTest : public testing::Test, protected TestDatabase {
 protected:
  Index* MakeIndex(Type type, bool unique) {
    CreateTable("t", {{"k", type}});
    return CreateIndex("i", "t", {0}, unique)->index;
  }
  /// The page of each entry's RID, in key order.
  std::vector<page_id_t> Pages(const Index* index) {
    std::vector<page_id_t> pages;
    for (IndexIterator entries = index->Scan(Txn(), {}); entries.Next();) {
      pages.push_back(entries.GetRID().page_id);
    }
    return pages;
  }
};

TEST_F(IndexLoaderTest, FinishInsertsEachEntryOnce) {
  Index* index = MakeIndex(Type::Integer(), /*unique=*/false);
  IndexLoader loader(Txn(), index);
  loader.Add({nullptr}, {4, 0});
  loader.Add({7}, {3, 0});
  loader.Add({-1}, {1, 0});
  loader.Add({7}, {2, 0});
  loader.Finish();
  loader.Finish();
  EXPECT_EQ(Pages(index), (std::vector<page_id_t>{1, 2, 3, 4}));
}

TEST_F(IndexLoaderTest, PacksTheLeavesOfAnEmptyIndex) {
  constexpr page_id_t kPrime = 2609;
  Index* index = MakeIndex(Type::Integer(), /*unique=*/true);
  IndexLoader loader(Txn(), index);
  for (page_id_t i = 1; i < kPrime; ++i) {
    loader.Add({static_cast<int>(i * 113 % kPrime)}, {i * 113 % kPrime, 0});
  }
  loader.Finish();
  Tree("i", "t").CheckInvariants();
  EXPECT_EQ(Tree("i", "t").PageCount(), 1 + 10);
  const std::vector<page_id_t> pages = Pages(index);
  EXPECT_EQ(pages.size(), kPrime - 1);
  EXPECT_TRUE(std::is_sorted(pages.begin(), pages.end()));
}

TEST_F(IndexLoaderTest, AddsToAnIndexThatHasEntries) {
  Index* index = MakeIndex(Type::Integer(), /*unique=*/true);
  index->InsertEntry(Txn(), {2}, {2, 0});
  IndexLoader loader(Txn(), index);
  loader.Add({3}, {3, 0});
  loader.Add({1}, {1, 0});
  loader.Finish();
  EXPECT_EQ(Pages(index), (std::vector<page_id_t>{1, 2, 3}));
  loader.Add({2}, {4, 0});
  EXPECT_ERROR(kDuplicateKey, "(2)", loader.Finish());
}

TEST_F(IndexLoaderTest, NullsDoNotClashButAnEntryComesOnlyOnce) {
  IndexLoader loader(Txn(), MakeIndex(Type::Integer(), /*unique=*/true));
  loader.Add({nullptr}, {1, 0});
  loader.Add({nullptr}, {2, 0});
  loader.Add({nullptr}, {2, 0});
  EXPECT_ERROR(kAlreadyExists, "RID 2:0", loader.Finish());
}

TEST_F(IndexLoaderTest, AFailedStatementTakesItsLoadBack) {
  Index* index = MakeIndex(Type::Integer(), /*unique=*/false);
  FailStatement([&] {
    IndexLoader loader(Txn(), index);
    for (page_id_t number = 1; number <= 1000; ++number) {
      loader.Add({7}, {number, 0});
    }
    loader.Finish();
  });
  EXPECT_TRUE(Pages(index).empty());
  Commit();
  EXPECT_EQ(Tree("i", "t").PageCount(), 1);
}

TEST_F(IndexLoaderTest, ADuplicateKeyIsNamed) {
  IndexLoader loader(Txn(), MakeIndex(Type::Integer(), /*unique=*/true));
  loader.Add({5}, {1, 0});
  loader.Add({3}, {2, 0});
  loader.Add({5}, {3, 0});
  EXPECT_ERROR(kDuplicateKey, "(5)", loader.Finish());
}

}  // namespace
}  // namespace tuff
