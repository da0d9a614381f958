#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "catalog/annotations.h"
#include "catalog/table_info.h"

namespace tuff {

class StoreDirectory;

/// The catalog's half that is on disk. It makes heaps and indexes, hands out oids and keeps the
/// system tables. It does not look anything up by name: that is the Catalog's job.
///
/// Making something takes two calls, so that work which may fail can go between them:
///
///   std::unique_ptr<IndexInfo> index = store.NewIndex(txn, "by_age", *table, {2}, false);
///   ...                          // if this throws, the index never existed
///   store.Record(txn, *index);
///
/// Whatever was not recorded, or only by a statement that failed, is thrown away when the
/// transaction ends. The calls also take the locks that keep other transactions out of the way.
class CatalogStore {
 public:
  static constexpr size_t kMaxNameBytes = 255;
  static constexpr size_t kMaxColumns = 1600;
  static constexpr size_t kMaxKeyColumns = 32;

  /// An empty table with a new oid. Throws if the name or the schema is unusable.
  std::unique_ptr<TableInfo> NewTable(Transaction* txn, const std::string& name,
                                      const Schema& schema);

  /// An empty index with a new, larger oid. Throws if the name or `key_attrs` is unusable.
  std::unique_ptr<IndexInfo> NewIndex(Transaction* txn, const std::string& name,
                                      const TableInfo& table,
                                      const std::vector<uint32_t>& key_attrs, bool unique);

  /// Writes the definition to the system tables, so that it is there after reopening.
  void Record(Transaction* txn, const TableInfo& table);
  void Record(Transaction* txn, const IndexInfo& index);

  // The rest is for the supplied half of Catalog.

  struct Contents {
    std::vector<TableInfo> tables;
    std::vector<IndexInfo> indexes;
  };

  /// `on_discard(oid)` is called when a table or index is thrown away.
  CatalogStore(StoreDirectory* stores, std::function<void(uint32_t)> on_discard)
      : stores_(stores), on_discard_(std::move(on_discard)) {}
  CatalogStore(const CatalogStore&) = delete;
  CatalogStore& operator=(const CatalogStore&) = delete;

  /// What is recorded, as `txn` sees it.
  Contents Read(Transaction* txn) const;

  /// Call it before erasing the table, or an index of it, that has this name.
  static void LockForRedefinition(Transaction* txn, const std::string& name,
                                  const TableInfo& table);
  /// Takes a table or index out of the system tables. `restore` is called if that is undone.
  void Erase(Transaction* txn, uint32_t oid, std::function<void()> restore);

  Annotations GetAnnotations() const;

 private:
  void DiscardUnlessCommitted(Transaction* txn, uint32_t oid);
  page_id_t HeaderPageOfUnrecorded(uint32_t oid, const std::string& name) const;
  void NoteRecorded(Transaction* txn, uint32_t oid);

  StoreDirectory* stores_;
  std::function<void(uint32_t)> on_discard_;
  std::set<uint32_t> unrecorded_;
};

}  // namespace tuff
