// Adding many entries to a BPlusTreeIndex at once, for an IndexLoader.

#include "concurrency/transaction.h"
#include "index/b_plus_tree_index.h"
#include "index/key_sorter.h"

namespace tuff {

class BPlusTreeIndex::SortedBatch final : public Index::Batch {
 public:
  SortedBatch(BPlusTreeIndex* index, size_t memory)
      : index_(index), sorter_(index->work_space_, memory) {}

  void Add(const Tuple& key, RID rid) override {
    index_->EncodeNewEntry(key, rid, &last_entry_);
    sorter_.Add(last_entry_);
  }

  void InsertAll(Transaction* txn) override {
    sorter_.Sort();
    if (TryBulkLoad(txn)) {
      return;
    }
    while (const std::optional<std::string_view> entry = sorter_.Next()) {
      index_->InsertEncoded(txn, DecodeKey(index_->GetKeySchema(), *entry), *entry);
    }
  }

 private:
  /// Returns false if the tree is not empty.
  bool TryBulkLoad(Transaction* txn) {
    WriteScope write(txn, index_);
    const Version version{write.StampCreation(0)};
    size_t bytes = 0;
    last_entry_.clear();
    const auto next = [&]() -> std::optional<TreeEntry> {
      txn->ThrowIfCancelled();
      const std::optional<std::string_view> entry = sorter_.Next();
      if (!entry) {
        return std::nullopt;
      }
      RequireDistinct(*entry);
      bytes += SlottedPage::kSlotSize + sizeof(version) + entry->size();
      return TreeEntry{*entry, BytesOf(version)};
    };

    const int64_t nodes_before = index_->tree_.GetNodes().NodesAdded();
    bool is_loaded = false;
    try {
      is_loaded = index_->tree_.BulkLoad(next);
    } catch (...) {
      if (const int64_t lost = index_->tree_.GetNodes().NodesAdded() - nodes_before; lost != 0) {
        index_->counted_nodes_ += lost;
        index_->NoteLostPages();
      }
      throw;
    }
    write.StampCreation(bytes);
    index_->CountNewNodes();
    return is_loaded;
  }

  /// Entries that clash are neighbours, since they come in order.
  void RequireDistinct(std::string_view entry) {
    if (index_->unique_ && !last_entry_.empty() && KeyOfEntry(entry) == KeyOfEntry(last_entry_)) {
      if (const Tuple key = DecodeKey(index_->GetKeySchema(), entry); index_->MustBeUnique(key)) {
        index_->FailAsDuplicate(key);
      }
    }
    if (entry == last_entry_) {
      index_->FailAsRepeated(entry);
    }
    last_entry_ = entry;
  }

  BPlusTreeIndex* index_;
  KeySorter sorter_;
  std::string last_entry_;
};

std::unique_ptr<Index::Batch> BPlusTreeIndex::NewBatch(size_t memory) {
  return std::make_unique<SortedBatch>(this, memory);
}

}  // namespace tuff
