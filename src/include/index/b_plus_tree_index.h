#pragma once

#include <string>

#include "index/b_plus_tree.h"
#include "index/index.h"

namespace tuff {

/// An Index kept in a B+tree. Each entry is the encoded key followed by the RID, so the tree has no
/// duplicates even where the index has, and removing one of many equal keys is a single descent.
class BPlusTreeIndex final : public Index {
 public:
  /// The most bytes that an encoded key may have: its values plus up to 3 for each.
  static constexpr size_t kMaxKeyBytes = 2010;

  /// Opens the tree that BPlusTree::Create made. `name` is for error messages.
  BPlusTreeIndex(TransactionManager* manager, page_id_t header_page_id, std::string name,
                 Schema key_schema, bool unique);

  void InsertEntry(Transaction* txn, const Tuple& key, RID rid) override;
  void DeleteEntry(Transaction* txn, const Tuple& key, RID rid) override;
  bool HasEntry(Transaction* txn, const Tuple& key, RID rid) const override;

  BPlusTree& GetTree() { return tree_; }

 private:
  void ReadBatch(const Snapshot& snapshot, ByteRange* range, std::vector<RID>* rids) const override;

  std::string EncodeKey(const Tuple& key) const;
  /// Visits the version of each entry that starts with `prefix`.
  void VisitEntries(std::string prefix, FunctionRef<void(Version)> visit) const;

  std::string name_;
  bool unique_;
  BPlusTree tree_;
};

}  // namespace tuff
