#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "buffer/buffer_pool.h"
#include "index/tree_node.h"

namespace tuff {

/// The part of a B+tree that one thread may change: the nodes from some *top* node down towards the
/// leaf in which a key belongs. The path stands at one of them, and moves up and down.
///
/// It has exclusive latches on the top and on the node where it stands. The nodes in between stay
/// the thread's own without a latch, because other threads can reach them only through the top. So
/// a path takes two frames, however long it is.
///
/// A move ends the life of every view of the node that was left. A move may throw, as reading any
/// page may. After that, the path may only be destroyed.
class TreePath {
 public:
  /// A path of one node. The bytes of `key` must outlive it.
  TreePath(BufferPool* pool, std::string_view key, WritePageGuard top)
      : pool_(pool), key_(key), top_(std::move(top)) {}

  std::string_view GetKey() const { return key_; }

  /// The node where the path stands.
  TreeNode Node() const { return TreeNode((below_ ? *below_ : top_).Data()); }
  /// The same, to change. This makes its page dirty.
  TreeNodeWriter MutableNode() { return TreeNodeWriter((below_ ? *below_ : top_).MutableData()); }
  page_id_t GetPageId() const { return (below_ ? *below_ : top_).GetPageId(); }
  bool IsAtTop() const { return ancestors_.empty(); }

  /// Moves to the child under which the key belongs now. The caller must hold no guard on it.
  void Down();
  /// Moves back to the node from which the path came down. Throws at the top.
  void Up();

  /// Makes the node where the path stands its top. Other threads may then use all above it.
  void ReleaseAncestors();

 private:
  BufferPool* pool_;
  std::string_view key_;
  WritePageGuard top_;
  std::optional<WritePageGuard> below_;  // Where the path stands, unless that is the top.
  std::vector<page_id_t> ancestors_;     // Of that node, from the top down.
};

}  // namespace tuff
