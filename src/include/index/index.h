#pragma once

#include <memory>
#include <vector>

#include "index/index_iterator.h"
#include "index/key_range.h"
#include "type/schema.h"

namespace tuff {

/// Finds the rows of a table by key. An entry is a key and a RID; a key is a Tuple of the indexed
/// columns alone, which IndexInfo::KeyOf takes from a whole row. The index knows nothing of the
/// table: whoever changes a row must change its entries too.
///
/// Reads show the index as the running statement found it, and writes as it is now. A call that
/// throws has changed no entry.
class Index {
 public:
  virtual ~Index() = default;

  const Schema& GetKeySchema() const { return key_schema_; }

  /// Adds an entry. Throws kDuplicateKey if the index is unique and has this key already; keys with
  /// a NULL in them never clash. Throws kValueTooLong if the key is over about 2,000 bytes.
  virtual void InsertEntry(Transaction* txn, const Tuple& key, RID rid) = 0;

  /// Removes the entry with this key and this RID. Throws kNotFound if there is none.
  virtual void DeleteEntry(Transaction* txn, const Tuple& key, RID rid) = 0;

  /// Whether the statement sees an entry with this key, NULLs and all, and this RID.
  virtual bool HasEntry(Transaction* txn, const Tuple& key, RID rid) const = 0;

  /// Replaces `*rids` with the RIDs of the entries whose key is, or starts with, `key`. As with
  /// SQL's `=`, a key with a NULL in it finds nothing.
  void ScanKey(Transaction* txn, const Tuple& key, std::vector<RID>* rids) const;

  /// The entries in `range`. The iterator must not outlive the transaction.
  IndexIterator Scan(Transaction* txn, const KeyRange& range) const;

 protected:
  /// Entries that an IndexLoader holds back.
  class Batch {
   public:
    virtual ~Batch() = default;
    virtual void Add(const Tuple& key, RID rid) = 0;
    /// The last call.
    virtual void InsertAll(Transaction* txn) = 0;
  };

  explicit Index(Schema key_schema) : key_schema_(std::move(key_schema)) {}

 private:
  friend class IndexIterator;
  friend class IndexLoader;

  /// Appends the RIDs that `snapshot` sees in some first part of `*range`, and narrows the range to
  /// the rest.
  virtual void ReadBatch(const Snapshot& snapshot, ByteRange* range,
                         std::vector<RID>* rids) const = 0;
  /// Null if the index has no faster way than InsertEntry. A batch may always take `memory` bytes.
  virtual std::unique_ptr<Batch> NewBatch(size_t /*memory*/) { return nullptr; }

  Schema key_schema_;
};

}  // namespace tuff
