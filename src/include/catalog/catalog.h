#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "catalog/catalog_store.h"

namespace tuff {

/// The tables and indexes of a database, by name and by oid. Names are case-sensitive.
///
/// No Get or Create call returns null. A pointer stays valid until the database is closed, the
/// table or index is dropped, or the work that created it is undone. A call that throws leaves the
/// catalog as it was.
class Catalog {
 public:
  /// Empty until Load.
  explicit Catalog(StoreDirectory* stores);
  Catalog(const Catalog&) = delete;
  Catalog& operator=(const Catalog&) = delete;

  /// Makes an empty table. Throws kAlreadyExists if the name is taken.
  TableInfo* CreateTable(Transaction* txn, const std::string& name, const Schema& schema);

  /// These throw kNotFound if there is no such table.
  TableInfo* GetTable(const std::string& name) const;
  TableInfo* GetTable(table_oid_t oid) const;

  /// Makes an index on the columns at positions `key_attrs`, with an entry for every row that the
  /// table has. Throws kNotFound if there is no such table, kAlreadyExists if that table has an
  /// index of this name, and kDuplicateKey if `unique` is not true of its rows.
  IndexInfo* CreateIndex(Transaction* txn, const std::string& index_name,
                         const std::string& table_name, const std::vector<uint32_t>& key_attrs,
                         bool unique = false);

  /// These throw kNotFound if there is no such index.
  IndexInfo* GetIndex(const std::string& index_name, const std::string& table_name) const;
  IndexInfo* GetIndex(index_oid_t oid) const;

  /// The table's indexes, oldest first. Throws kNotFound if there is no such table.
  std::vector<IndexInfo*> GetTableIndexes(const std::string& table_name) const;

  // The rest is supplied, for SQL.

  /// Replaces the contents with what `txn` sees. Pointers from before are no longer valid.
  void Load(Transaction* txn);

  /// Null if there is no such table.
  TableInfo* FindTable(const std::string& name) const;
  /// Every table, in order of name.
  std::vector<TableInfo*> ListTables() const;

  /// Call these inside a Statement. A table's indexes and annotations go with it. The pages are
  /// freed once the transaction has committed and no older one is left.
  void DropTable(Transaction* txn, table_oid_t oid);
  void DropIndex(Transaction* txn, index_oid_t oid);

  Annotations GetAnnotations() const { return store_.GetAnnotations(); }

 private:
  /// Drops a table or index from the maps, when the work that made it has been undone.
  void Forget(uint32_t oid);

  CatalogStore store_;

  // Each table is in the first two maps, and each index in the last two.
  std::map<table_oid_t, std::unique_ptr<TableInfo>> tables_;
  std::map<std::string, table_oid_t> table_oids_;
  std::map<index_oid_t, std::unique_ptr<IndexInfo>> indexes_;
  std::map<std::pair<table_oid_t, std::string>, index_oid_t> index_oids_;
};

}  // namespace tuff
