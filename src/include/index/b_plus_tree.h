#pragma once

// A B+tree: an ordered map from byte strings to payloads of one size, in the pages of a buffer
// pool. Entries are in the leaves, and inner nodes only guide the search. tree_node.h has a
// picture.
//
// INVARIANTS. Every call may rely on these, and on nothing else about the tree's shape.
//
// 1. Depth. Each child is one level below its parent, so all leaves are at one depth.
// 2. Order. The keys of a node are in strictly ascending order.
// 3. Bounds. Every key lies within the separators that surround its node in the ancestors.
// 4. Fill. Each node but the root has at least MinKeys() keys. An inner root has at least one.
// 5. Links. Each leaf links to the next in key order, and the last to none.
//
// The root never leaves its page. When it splits, both halves move to new pages. When it is left
// with one child, that child moves into it. So there is no pointer to the root to keep safe.
//
// FAILURES. Reading or allocating a page can throw, for instance because the pool is exhausted. So
// the tree changes in steps: one split, borrow or merge. A step first latches or reserves all of
// its pages, and only then changes them. It leaves every invariant true.
//
// That settles the order of the steps. A split needs room in the parent, so it propagates upwards
// until a parent has room, and the highest split is carried out first. A merge takes a key from the
// parent, and propagates in the same way. The entry itself is inserted or erased last. So a call
// that throws has changed no entry, and no call needs more than four frames at any height.
//
// LATCHES. Any number of threads may use the tree at once. A thread waits for a node only if it is
// below the nodes that the thread holds, or to the right of them on the same level. So there can be
// no cycle of waiting threads. The allocator's mutex comes after every node.
//
// A thread lets go of a node only once it has latched the next, which is called *crabbing*. The
// range of keys that belongs in a node changes only while the node and its parent are both latched
// exclusively. So a descent always arrives at the right leaf, and never at a page that was freed.
//
// A forward scan crabs along the leaves in the same way. A borrow or a merge needs both of its
// leaves, so it cannot move a key past the scan, or free the leaf that the scan is about to enter.
// A backward scan may not wait for the leaf on its left. It descends from the root for each leaf
// instead, which is why leaves need no link to the left.
//
// FILES. Each of these uses the others only through this header, so any one can be replaced.
//
//   tree_search.cpp     FindLeaf, Find             tree_erase.cpp      EraseFromLeaf
//   tree_insert.cpp     InsertIntoLeaf, Split      tree_bulk_load.cpp  BulkLoad
//   tree_scan.cpp       ScanForward, ScanBackward  tree_crabbing.cpp   LatchPath
//
// Only the last decides which latches a writer holds. If LatchPath always keeps the root, all else
// still works, with one writer at a time.

#include <optional>
#include <string>
#include <string_view>

#include "common/function_ref.h"
#include "index/node_store.h"
#include "index/tree_node.h"
#include "index/tree_path.h"

namespace tuff {

class BPlusTree {
 public:
  /// Sees an entry, whose bytes last for the call, and returns whether the scan should go on. The
  /// entry's leaf is latched meanwhile, so it must not use the tree.
  using Visitor = FunctionRef<bool(TreeEntry)>;
  /// Gives the next entry, whose bytes last until the next call, or nothing at the end.
  using Source = FunctionRef<std::optional<TreeEntry>()>;

  /// What a thread means to do in a leaf.
  enum class Intent { kInsert, kErase, kUpdate };
  /// How an attempt to erase has ended. The last needs keys of varying size, and no `max_keys`.
  enum class EraseResult { kErased, kNotFound, kNoRoomForSeparator };

  /// Makes an empty tree and returns its root, from which the constructor opens it.
  static page_id_t Create(PageAllocator* allocator, const TreeOptions& options);
  BPlusTree(PageAllocator* allocator, page_id_t root_id) : nodes_(allocator, root_id) {}

  /// The payload of `key`, if the tree has it.
  std::optional<std::string> Find(std::string_view key) const;

  /// Returns false, and changes nothing, if the tree has the key already. Throws kValueTooLong if
  /// the key is over MaxKeySize(), and kInvalidArgument if the payload has the wrong size.
  bool Insert(std::string_view key, std::string_view payload);

  /// Returns false, and changes nothing, if the tree does not have the key.
  bool Erase(std::string_view key);

  /// Visits the entries from `first` on, in ascending order. A scan is not one atomic step. It sees
  /// each entry that is in the tree from its start to its end, and sees no key twice.
  void ScanForward(std::string_view first, Visitor visit) const;
  /// The same in descending order, for the entries below `limit`, or for all.
  void ScanBackward(std::optional<std::string_view> limit, Visitor visit) const;

  /// Fills an empty tree with entries in strictly ascending order, and packs its nodes full.
  /// Returns false, without asking for an entry, if the tree is not empty. Throws as Insert does,
  /// and kInvalidArgument for a key out of order. If it or `next` throws, the tree stays empty.
  bool BulkLoad(Source next);

  /// Returns a path that stands at the leaf in which `key` belongs. It reaches as far up as the
  /// change can: its top is the root, or a node that the change will not split or refill.
  ///
  /// With this, a caller can look at the leaf and change it in one atomic step. It may set payloads
  /// there, and erase entries as long as the leaf CanSpareKey.
  TreePath LatchPath(std::string_view key, Intent intent);
  /// Inserts the key of a path that was latched with kInsert. It ends at that key's leaf again.
  bool Insert(TreePath* path, std::string_view payload);
  /// Erases the key of a path that was latched with kErase. After kNoRoomForSeparator the key is
  /// still there, but room has been made. The caller then tries again, with a new path.
  EraseResult Erase(TreePath* path);
  /// Splits the node where the path stands, which lacks room for some key. The path then stands at
  /// the half in which its key belongs. Its top must be the root, or an ancestor with room.
  void Split(TreePath* path);

  /// The number of levels, which is 1 if the root is a leaf.
  size_t Height() const { return TreeNode(nodes_.Read(nodes_.GetRootId()).Data()).Level() + 1; }
  const NodeStore& GetNodes() const { return nodes_; }

 private:
  /// The leaf in which `key` belongs.
  ReadPageGuard FindLeaf(std::string_view key) const;

  /// The rest of Insert, for an entry of the right size.
  bool InsertIntoLeaf(TreePath* path, std::string_view payload);
  /// The rest of Erase. A borrow changes a separator, and the new one may be too long for its node.
  /// Then this erases nothing, and leaves the path standing at that node.
  EraseResult EraseFromLeaf(TreePath* path);

  NodeStore nodes_;
};

}  // namespace tuff
