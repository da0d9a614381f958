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

TEST_F(IndexLoaderTest, HoldsBackNoMoreThanABatch) {
  constexpr size_t kKeyBytes = 2000;
  constexpr page_id_t kCount = IndexLoader::kBatchBytes / kKeyBytes + 1;
  Index* index = MakeIndex(Type::Text(), /*unique=*/true);
  IndexLoader loader(Txn(), index);
  for (page_id_t number = kCount; number > 0; --number) {
    loader.Add({fmt::format("{:{}}", number, kKeyBytes)}, {number, 0});
  }
  EXPECT_FALSE(Pages(index).empty());

  loader.Finish();
  const std::vector<page_id_t> pages = Pages(index);
  EXPECT_EQ(pages.size(), kCount);
  EXPECT_TRUE(std::is_sorted(pages.begin(), pages.end()));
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
