// A stand-in for task catalog of the assignment `executors`. It does just enough for tests that
// build plans and never run them. Anything more, such as `make shell`, needs your own catalog.

#include "catalog/catalog.h"

#include <algorithm>

#include "common/error.h"

namespace tuff {
namespace {

constexpr std::string_view kTask = "catalog of assignment executors";

/// Goes through one of the catalog's maps, and gives up unless something there is wanted.
template <typename Map, typename Test>
auto* Search(const Map& all, Test is_wanted) {
  const auto hit =
      std::find_if(all.begin(), all.end(), [&](const auto& e) { return is_wanted(*e.second); });
  return hit != all.end() ? hit->second.get() : throw NotImplemented(kTask);
}

template <typename Map, typename Info>
Info* Keep(Map* all, std::unique_ptr<Info> made) {
  auto& slot = (*all)[made->oid];
  slot = std::move(made);
  return slot.get();
}

}  // namespace

TableInfo* Catalog::CreateTable(Transaction* txn, const std::string& name, const Schema& schema) {
  return Keep(&tables_, store_.NewTable(txn, name, schema));
}

TableInfo* Catalog::GetTable(const std::string& name) const {
  return Search(tables_, [&](const TableInfo& each) { return each.name == name; });
}

TableInfo* Catalog::GetTable(table_oid_t oid) const {
  return Search(tables_, [&](const TableInfo& each) { return each.oid == oid; });
}

IndexInfo* Catalog::CreateIndex(Transaction* txn, const std::string& index_name,
                                const std::string& table_name,
                                const std::vector<uint32_t>& key_attrs, bool unique) {
  const TableInfo& owner = *GetTable(table_name);
  if (owner.heap->Scan(txn).Next()) {
    throw NotImplemented(kTask);
  }
  return Keep(&indexes_, store_.NewIndex(txn, index_name, owner, key_attrs, unique));
}

IndexInfo* Catalog::GetIndex(const std::string& index_name, const std::string& table_name) const {
  return Search(indexes_, [&](const IndexInfo& each) {
    return each.name == index_name && GetTable(each.table_oid)->name == table_name;
  });
}

IndexInfo* Catalog::GetIndex(index_oid_t oid) const {
  return Search(indexes_, [&](const IndexInfo& each) { return each.oid == oid; });
}

// NOLINTNEXTLINE(readability-convert-member-functions-to-static): catalog.h declares it.
std::vector<IndexInfo*> Catalog::GetTableIndexes(const std::string& /*table_name*/) const {
  throw NotImplemented(kTask);
}

}  // namespace tuff
