#pragma once

#include <string>
#include <utility>
#include <vector>

#include "index/index.h"

namespace tuff {

/// Adds many entries to an index, faster than InsertEntry alone. It holds a batch back and inserts
/// it roughly in key order, so that a leaf is visited once for many entries.
///
/// Add and Finish throw what Index::InsertEntry does, perhaps for an earlier entry. After that, the
/// loader may only be destroyed.
class IndexLoader {
 public:
  /// About the most memory that a batch takes.
  static constexpr size_t kBatchBytes = size_t{4} << 20;

  IndexLoader(Transaction* txn, Index* index) : txn_(txn), index_(index) {}

  void Add(Tuple key, RID rid);
  /// Inserts what is still held back. Without this call, that is lost.
  void Finish();

 private:
  struct Entry {
    Tuple key;
    RID rid;
  };

  Transaction* txn_;
  Index* index_;
  std::vector<Entry> batch_;
  size_t batch_bytes_ = 0;
  /// For each entry, the first bytes of its encoded key and its position in `batch_`.
  std::vector<std::pair<uint64_t, size_t>> order_;
  std::string encoded_key_;
};

}  // namespace tuff
