#include "recovery/contents.h"

#include <algorithm>

#include "common/error.h"

namespace tuff {

std::string TableEntry(const std::string& table) { return table + ":"; }

std::string IndexEntry(const std::string& table, const std::string& index) {
  return TableEntry(table) + "index " + index;
}

std::string RowEntry(const std::string& table, const Value& id) {
  return TableEntry(table) + "row " + id.ToString();
}

size_t HashOfRow(const Tuple& row) {
  size_t hash = 0;
  for (size_t column = 0; column < row.Size(); ++column) {
    hash = hash * 31 + std::hash<std::string>()(row[column].ToString());
  }
  return hash;
}

Contents ReadContents(StorageEngine* storage) {
  const std::unique_ptr<Transaction> txn = storage->Begin();
  const std::unique_ptr<Catalog> catalog = storage->NewCatalog();
  catalog->Load(txn.get());

  Contents contents;
  Tuple row;
  for (const TableInfo* table : catalog->ListTables()) {
    contents[TableEntry(table->name)] = 0;
    for (const IndexInfo* index : catalog->GetTableIndexes(table->name)) {
      contents[IndexEntry(table->name, index->name)] = 0;
    }
    for (TableIterator stored = table->heap->Scan(txn.get()); stored.Next();) {
      stored.View().CopyTo(&row);
      if (!contents.emplace(RowEntry(table->name, row[0]), HashOfRow(row)).second) {
        throw Error(ErrorCode::kCorruption, "{} shows twice", RowEntry(table->name, row[0]));
      }
    }
  }
  return contents;
}

testing::AssertionResult IsOneOf(const Contents& found, std::span<const Contents> allowed) {
  if (std::find(allowed.begin(), allowed.end(), found) != allowed.end()) {
    return testing::AssertionSuccess();
  }
  testing::AssertionResult failure = testing::AssertionFailure();
  failure << "the contents are none of the " << allowed.size() << " allowed; against the first";
  for (const auto& [entry, hash] : allowed.front()) {
    if (!found.contains(entry) || found.at(entry) != hash) {
      failure << ", " << entry << (found.contains(entry) ? " differs" : " is missing");
    }
  }
  for (const auto& [entry, hash] : found) {
    if (!allowed.front().contains(entry)) {
      failure << ", " << entry << " is extra";
    }
  }
  return failure;
}

}  // namespace tuff
