#include "catalog/index_audit.h"

#include "common/format.h"

namespace tuff {

std::optional<IndexFault> AuditIndex(Transaction* txn, const TableInfo& table,
                                     const IndexInfo& index) {
  size_t row_count = 0;
  for (TableIterator stored = table.heap->Scan(txn); stored.Next(); ++row_count) {
    const Tuple key = index.KeyOf(stored.View());
    if (!index.index->HasEntry(txn, key, stored.GetRID())) {
      return IndexFault{
          IndexFault::Kind::kMissingEntry,
          fmt::format("index \"{}\" has no entry with key {} for the row {} at RID {}", index.name,
                      key.ToString(), stored.View().ToTuple().ToString(),
                      stored.GetRID().ToString())};
    }
  }

  // Every row has its entry, so any further entry is stale.
  size_t entry_count = 0;
  for (IndexIterator entries = index.index->Scan(txn, {}); entries.Next();) {
    ++entry_count;
  }
  if (entry_count != row_count) {
    return IndexFault{IndexFault::Kind::kStaleEntry,
                      fmt::format(R"(table "{}" has {} row(s), but its index "{}" has {} entries)",
                                  table.name, row_count, index.name, entry_count)};
  }
  return std::nullopt;
}

}  // namespace tuff
