#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "index/b_plus_tree.h"

namespace tuff {

/// Pages in memory. One read or write can be made to fail.
class FlakyPageStore final : public PageStore {
 public:
  FileHeader GetHeader() const override { return {}; }
  void ReadPage(page_id_t page_id, char* page) override;
  void WritePage(page_id_t page_id, const char* page) override;

  /// So many calls succeed, and then one throws kIo. With -1, none does.
  void FailAfter(int calls) { calls_left_ = calls; }

 private:
  void CountCall();

  std::mutex mutex_;
  std::map<page_id_t, PageBytes> pages_;
  int calls_left_ = -1;
};

using TreeModel = std::map<std::string, std::string>;

/// A B+tree with nothing but a pool and an allocator beneath it.
struct TreeRig {
  explicit TreeRig(const TreeOptions& options, size_t frames = BufferPool::kMinCapacity);

  /// What a forward scan finds.
  TreeModel Contents() const;
  bool BulkLoad(const TreeModel& entries);
  size_t NodeCount() const;
  /// Empty if the invariants hold, no page is pinned, and each is either free or in the tree.
  std::string Faults() const;
  /// The keys of each node, as in "[[a b] c [c d]]".
  std::string Draw() const { return Draw(tree.GetNodes().GetRootId()); }
  std::string Draw(page_id_t page_id) const;

  FlakyPageStore store;
  std::unique_ptr<BufferPool> pool;
  PageAllocator allocator;
  BPlusTree tree;
};

}  // namespace tuff
