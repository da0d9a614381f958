#pragma once

#include <string>
#include <vector>

#include "index/index.h"
#include "table/table_heap.h"

namespace tuff {

/// What the catalog knows about a table.
struct TableInfo {
  table_oid_t oid;
  std::string name;
  Schema schema;
  TableHeap* heap;  ///< Never null. Owned by the database.
};

/// What the catalog knows about an index.
struct IndexInfo {
  index_oid_t oid;
  std::string name;  ///< Unique within its table only.
  table_oid_t table_oid;
  std::vector<uint32_t> key_attrs;  ///< The positions, in the table, of the key's columns.
  bool unique;
  Index* index;  ///< Never null. Owned by the database.

  /// The key of `row`, which must be a whole row of the table: a Tuple or a TupleView.
  template <typename Row>
  Tuple KeyOf(const Row& row) const {
    Tuple key;
    for (const uint32_t position : key_attrs) {
      key.Append(row[position]);
    }
    return key;
  }
};

}  // namespace tuff
