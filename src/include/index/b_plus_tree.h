#pragma once

#include <optional>
#include <shared_mutex>
#include <string>
#include <string_view>

#include "common/function_ref.h"
#include "concurrency/snapshot.h"
#include "concurrency/versioned_store.h"
#include "concurrency/write_scope.h"
#include "index/key_encoding.h"
#include "index/tree_sketch.h"

namespace tuff {

/// An ordered set of byte strings on disk, each with a Version.
///
/// Invariants: all leaves are at one depth; the keys of a node are in strictly ascending order, and
/// within the separators that surround it in its ancestors. It departs from the textbook in four
/// ways:
///
/// - A split does not ripple upwards. If the parent has no room for the new separator, the parent
///   is split first and the insert starts again. So each step pins its few pages before it changes
///   any, and leaves a valid tree: running out of frames never leaves a split half done.
/// - Remove only stamps an entry, since older snapshots still need it. A sweep erases it later, and
///   merges neighbours that fit in one node. Keys are never redistributed, so nodes have no minimum
///   fill.
/// - Leaves are not linked. A scan takes what it wants from one leaf, and finds the next by
///   descending again, so it holds nothing between leaves that a split or merge could spoil.
/// - The root never moves. To grow, the tree copies the root into a new child.
///
/// One lock covers the tree, shared by readers, and is held for a single call. A crash cannot leave
/// half a split, because no commit logs the pages during a WriteScope.
class BPlusTree final : public VersionedStore {
 public:
  /// Small enough that four keys fit in any node.
  static constexpr size_t kMaxKeySize = 2016;

  /// Makes an empty tree and returns its header page, from which the constructor opens it.
  static page_id_t Create(PageAllocator* allocator);
  BPlusTree(TransactionManager* manager, page_id_t header_page_id);

  /// Returns false, changing nothing, if the key is there, even as a removed entry that some
  /// snapshot can see. Requires key.size() <= kMaxKeySize.
  bool Insert(WriteScope* write, std::string_view key);

  /// Inserts `key` if its own leaf has room, and shows that no other key shares its first
  /// `prefix_size` bytes. So most checks for a duplicate need no search of their own.
  bool TryInsertAlone(WriteScope* write, std::string_view key, size_t prefix_size);

  /// Returns how the entry stood, and removes it if that was kCurrent.
  Standing Remove(WriteScope* write, std::string_view key);

  /// Visits, in order, the first entries of `*range`: those in one leaf, whoever can see them. Then
  /// narrows the range to what is left, so call it until the range is empty. `visit` must not use
  /// the tree.
  void ScanLeaf(ByteRange* range, FunctionRef<void(std::string_view, Version)> visit) const;

  /// The number of levels, 1 if the root is a leaf.
  size_t Height() const;

  /// Reads the whole tree, and throws kCorruption if an invariant does not hold.
  void CheckInvariants() const;

  /// Requires that the keys start with values of `key_schema`. The title is left empty.
  TreeSketch Sketch(const Schema& key_schema, const Snapshot& snapshot) const;

 private:
  NodeSketch SketchNode(page_id_t page_id, size_t depth, const Schema& key_schema,
                        const Snapshot& snapshot) const;
  ReadPageGuard ReadNode(page_id_t page_id) const;
  WritePageGuard WriteNode(page_id_t page_id);

  /// A leaf, and the keys that belong in it.
  struct LeafRange {
    page_id_t page_id = kNoPage;
    std::string begin;
    std::optional<std::string> end;

    bool Covers(std::string_view key) const;
  };

  /// The leaf under which `key` belongs, which it makes the `last_leaf_`.
  page_id_t FindLeafToInsert(std::string_view key);
  /// The node at `level` under which `key` belongs.
  page_id_t FindNode(std::string_view key, uint16_t level) const;
  /// Takes one step towards making room for `key` in the node at `level`.
  void Split(std::string_view key, uint16_t level);
  void GrowRoot();

  uint64_t Sweep(const GarbageRule& rule) override;
  uint64_t SweepSubtree(page_id_t page_id, const GarbageRule& rule);
  /// Returns the bytes of removed entries that had to stay.
  static uint64_t SweepLeaf(WritePageGuard* leaf, const GarbageRule& rule);
  void MergeChildren(page_id_t parent_id);
  /// Merges child `left` of a node with the next one, if they fit together.
  bool TryMerge(page_id_t parent_id, size_t left);
  void ShrinkRoot();
  void ListPages(FunctionRef<void(page_id_t)> visit) const override;

  page_id_t root_id_;
  mutable std::shared_mutex mutex_;
  /// Where the last insert went, so that keys that arrive in order need no descent. A split or a
  /// sweep forgets it.
  LeafRange last_leaf_;
};

}  // namespace tuff
