#pragma once

#include <memory>

#include "index/index.h"

namespace tuff {

/// Adds many entries to an index, faster than InsertEntry alone. It holds them back and sorts them,
/// so that an empty B+tree can be built from its leaves up.
///
/// Add and Finish throw what Index::InsertEntry does, perhaps for an earlier entry. After that, the
/// loader may only be destroyed.
class IndexLoader {
 public:
  /// The memory that it may always take. More comes from the share of the operators, and what does
  /// not fit there waits in a temporary file.
  static constexpr size_t kBatchBytes = size_t{4} << 20;

  IndexLoader(Transaction* txn, Index* index) : txn_(txn), index_(index) {}

  void Add(const Tuple& key, RID rid);
  /// Inserts what is still held back. Without this call, that is lost.
  void Finish();

 private:
  Transaction* txn_;
  Index* index_;
  std::unique_ptr<Index::Batch> batch_;
};

}  // namespace tuff
