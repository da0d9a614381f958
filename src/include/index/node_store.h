#pragma once

#include <vector>

#include "buffer/page_allocator.h"
#include "index/tree_node.h"
#include "sync/atomic.h"

namespace tuff {

/// The pages of one B+tree: it latches, allocates and frees them. Any thread may call it.
///
/// A call that brings in a page may throw kPoolExhausted, or what the page store throws. It has
/// then changed nothing.
class NodeStore {
 public:
  /// Reads the tree's options from its root.
  NodeStore(PageAllocator* allocator, page_id_t root_id);

  page_id_t GetRootId() const { return root_id_; }
  const TreeOptions& GetOptions() const { return options_; }
  BufferPool* GetPool() const { return pool_; }

  ReadPageGuard Read(page_id_t page_id) const { return pool_->Read(page_id, PageKind::kTreeNode); }
  WritePageGuard Write(page_id_t page_id) { return pool_->Write(page_id, PageKind::kTreeNode); }

  /// A new, empty node.
  WritePageGuard Allocate(size_t level);
  /// A new, empty node for each of `levels`: all of them, or none if it throws.
  std::vector<WritePageGuard> AllocateAll(const std::vector<size_t>& levels);

  /// Frees a node to which nothing links any more. It cannot fail.
  void Free(WritePageGuard page);
  /// Clears up after a failure: frees those of the nodes that can be brought into the pool.
  void Discard(const std::vector<page_id_t>& page_ids);

  /// How many more nodes have been allocated than freed through this object.
  int64_t NodesAdded() const { return nodes_added_.Load(); }
  /// Visits each node's page, before it is read. No thread may change the tree meanwhile.
  void ListPages(FunctionRef<void(page_id_t)> visit) const;

  /// Throws kValueTooLong or kInvalidArgument if the tree cannot hold an entry of this size.
  void RequireFits(TreeEntry entry) const;

 private:
  PageAllocator* const allocator_;
  BufferPool* const pool_;
  const page_id_t root_id_;
  const TreeOptions options_;
  const size_t max_key_size_;
  Atomic<int64_t> nodes_added_;
};

}  // namespace tuff
