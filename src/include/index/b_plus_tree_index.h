#pragma once

#include <string>

#include "concurrency/versioned_store.h"
#include "concurrency/write_scope.h"
#include "index/b_plus_tree.h"
#include "index/index.h"
#include "index/tree_sketch.h"

namespace tuff {

class WorkSpace;

/// An Index kept in a BPlusTree. It adds what the tree knows nothing of: types, transactions and
/// unique keys.
///
/// A key of the tree, called an *entry* here, is the encoded key followed by the RID. So the tree
/// has no duplicates even where the index has, and one of many equal keys is found in one descent.
/// The payload is the entry's Version. DeleteEntry only stamps that, since older snapshots still
/// need the entry. A sweep erases it later.
class BPlusTreeIndex final : public Index, public VersionedStore {
 public:
  /// The most bytes that an encoded key may have: its values plus up to 3 for each.
  static constexpr size_t kMaxKeyBytes = 2010;

  /// Makes an empty index and returns its header page, from which the constructor opens it.
  static page_id_t Create(PageAllocator* allocator);
  /// `name` is for error messages. An IndexLoader sorts in `work_space`.
  BPlusTreeIndex(TransactionManager* manager, WorkSpace* work_space, page_id_t header_page_id,
                 std::string name, Schema key_schema, bool unique);

  void InsertEntry(Transaction* txn, const Tuple& key, RID rid) override;
  void DeleteEntry(Transaction* txn, const Tuple& key, RID rid) override;
  bool HasEntry(Transaction* txn, const Tuple& key, RID rid) const override;

  // Writers wait while one of these two runs.
  /// Reads the whole tree, and throws kCorruption if one of its invariants does not hold.
  void CheckInvariants() const;
  /// The title is left empty.
  TreeSketch Sketch(const Snapshot& snapshot) const;

  size_t Height() const { return tree_.Height(); }

 private:
  class SortedBatch;

  static constexpr size_t kRidBytes = sizeof(page_id_t) + sizeof(slot_id_t);
  static std::string_view KeyOfEntry(std::string_view entry) {
    return entry.substr(0, entry.size() - kRidBytes);
  }

  void ReadBatch(const Snapshot& snapshot, ByteRange* range, std::vector<RID>* rids) const override;
  std::unique_ptr<Batch> NewBatch(size_t memory) override;
  uint64_t Sweep(const GarbageRule& rule) override;
  void ListPages(FunctionRef<void(page_id_t)> visit) const override;

  /// Replaces `*entry`. The second also throws if the index cannot take the entry.
  void EncodeEntry(const Tuple& key, RID rid, std::string* entry) const;
  void EncodeNewEntry(const Tuple& key, RID rid, std::string* entry) const;
  bool MustBeUnique(const Tuple& key) const;
  [[noreturn]] void FailAsDuplicate(const Tuple& key) const;
  [[noreturn]] void FailAsRepeated(std::string_view entry) const;

  /// `entry` is the encoding of `key`.
  void InsertEncoded(Transaction* txn, const Tuple& key, std::string_view entry);
  /// As LatchPath with kInsert, but entries that arrive in ascending order need no descent.
  TreePath LatchToInsert(std::string_view entry);
  /// Inserts the path's entry, without regard to unique keys.
  void InsertAt(WriteScope* write, TreePath* path);

  /// Sweeps the leaf where the path stands, from position `first` on. It stops at garbage that the
  /// leaf cannot spare, and returns that entry. Removed entries that have to stay are added to
  /// `*removed_bytes`.
  std::optional<std::string> SweepLeaf(TreePath* path, size_t first, const GarbageRule& rule,
                                       uint64_t* removed_bytes);
  /// Brings PageCount up to date. It is only an estimate, so a failure just puts that off.
  void CountNewNodes();

  std::string name_;
  bool unique_;
  WorkSpace* work_space_;
  BPlusTree tree_;

  // The write latch guards these.
  int64_t counted_nodes_ = 0;  // How many of the tree's NodesAdded the page count has.
  /// The last leaf, if the latest insert went there. A sweep, which may free it, forgets it.
  page_id_t last_leaf_ = kNoPage;
};

}  // namespace tuff
