#pragma once

#include <optional>
#include <string>

#include "catalog/table_info.h"

namespace tuff {

/// A way in which an index does not match its table.
struct IndexFault {
  enum class Kind {
    kMissingEntry,  ///< A row has no entry with its key and RID.
    kStaleEntry,    ///< An entry matches no row.
  };

  Kind kind;
  std::string description;
};

/// Reads the whole table and index, and returns the first fault, if any: the index must have
/// exactly one entry for each row that `txn` sees, with that row's key and RID.
std::optional<IndexFault> AuditIndex(Transaction* txn, const TableInfo& table,
                                     const IndexInfo& index);

}  // namespace tuff
