#pragma once

#include <vector>

#include "common/ids.h"
#include "concurrency/snapshot.h"
#include "index/key_encoding.h"

namespace tuff {

class Index;
class Transaction;

/// Walks the entries of a KeyRange in key order. It starts before the first.
///
///   IndexIterator entries = index->Scan(txn, KeyRange().From(3).Below(9));
///   if (entries.Next()) { lowest = entries.GetRID(); }
///
/// It pins nothing between calls. The index may be changed meanwhile: the iterator goes on showing
/// the entries as they were when it was made.
class IndexIterator {
 public:
  /// An iterator over nothing, to be assigned to later.
  IndexIterator() = default;

  /// Moves to the next entry. At the end it returns false, and goes on doing so.
  bool Next();

  /// Where the current entry's row is. Throws unless the last Next returned true.
  RID GetRID() const;

 private:
  friend class Index;

  IndexIterator(const Index* index, Transaction* txn, ByteRange range);

  const Index* index_ = nullptr;
  Transaction* txn_ = nullptr;
  Snapshot snapshot_;
  ByteRange unread_;
  std::vector<RID> batch_;
  size_t next_in_batch_ = 0;  // 0 when there is no current entry.
};

}  // namespace tuff
