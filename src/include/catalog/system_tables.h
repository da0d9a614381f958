#pragma once

#include <string>
#include <vector>

#include "catalog/annotations.h"
#include "table/table_heap.h"

namespace tuff {

struct TableDefinition {
  table_oid_t oid;
  std::string name;
  page_id_t header_page;
  Schema schema;
};

struct IndexDefinition {
  index_oid_t oid;
  std::string name;
  page_id_t header_page;
  table_oid_t table_oid;
  std::vector<uint32_t> key_attrs;
  bool unique;

  /// Throws if the table has no column at one of the key's positions.
  Schema KeySchema(const Schema& table_schema) const;
};

/// The definitions of all tables and indexes, kept as rows of five ordinary heaps, so that they are
/// committed and undone like any other rows. The heaps' header pages are pages 1 to 5 of the file.
///
///   tables        (oid, name, header_page)
///   columns       (table_oid, position, name, type, precision, scale, max_length, nullable)
///   indexes       (oid, name, header_page, table_oid, unique)
///   key_columns   (index_oid, position, table_position)
///   annotations   (table_oid, kind, name, text)
class SystemTables {
 public:
  /// Opens the heaps, after creating them if the database is new.
  explicit SystemTables(TransactionManager* manager);

  /// The row that names the table or index is written last, so if these throw it does not exist.
  void Add(Transaction* txn, const TableDefinition& table);
  void Add(Transaction* txn, const IndexDefinition& index);

  /// Removes every row about this table or index.
  void Remove(Transaction* txn, uint32_t oid);

  Annotations GetAnnotations() { return Annotations(&annotations_); }

  std::vector<TableDefinition> ReadTables(Transaction* txn) const;
  std::vector<IndexDefinition> ReadIndexes(Transaction* txn) const;

  /// The largest oid that any row mentions, or 0.
  uint32_t ReadLastOid(Transaction* txn) const;

 private:
  TableHeap tables_;
  TableHeap columns_;
  TableHeap indexes_;
  TableHeap key_columns_;
  TableHeap annotations_;
};

}  // namespace tuff
