#include "grading/harness/catalog_bench.h"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "catalog/index_audit.h"
#include "grading/harness/check.h"

namespace tuff::grading {

CatalogBench::CatalogBench(Medium medium) {
  if (medium == Medium::kFile) {
    const char* directory = std::getenv("TMPDIR");
    path_ = std::string(directory != nullptr ? directory : "/tmp") + "/tuff-catalog-XXXXXX";
    const int descriptor = ::mkstemp(path_.data());
    if (descriptor < 0) {
      throw Error(ErrorCode::kIo, "cannot create {}", path_);
    }
    ::close(descriptor);
  }
  Open();
}

CatalogBench::~CatalogBench() {
  if (!path_.empty()) {
    std::remove(path_.c_str());
  }
}

TableInfo* CatalogBench::AddTable(const TableSpec& table) {
  TableInfo* made = (*this)->CreateTable(Txn(), table.name, table.schema);
  Require(made != nullptr && made->heap != nullptr && made->name == table.name &&
              made->schema == table.schema,
          "catalog_wrong_object",
          fmt::format("CreateTable(\"{}\") did not return that table's TableInfo", table.name));
  for (const Tuple& values : table.rows) {
    made->heap->InsertTuple(Txn(), values);
  }
  return made;
}

IndexInfo* CatalogBench::AddIndex(const std::string& name, const TableInfo* table,
                                  const std::vector<uint32_t>& key_attrs, bool unique) {
  IndexInfo* made = (*this)->CreateIndex(Txn(), name, table->name, key_attrs, unique);
  Require(made != nullptr && made->index != nullptr && made->name == name &&
              made->table_oid == table->oid,
          "catalog_wrong_object",
          fmt::format(R"(CreateIndex("{}", "{}") did not return that index's IndexInfo)", name,
                      table->name));
  Require(made->key_attrs == key_attrs, "catalog_key_columns",
          fmt::format("index \"{}\" does not have the key columns that were asked for", name));
  Require(made->unique == unique, "catalog_unique_lost",
          fmt::format("index \"{}\" was asked for with unique = {}, and has the opposite", name,
                      unique));
  return made;
}

void CatalogBench::RequireFindable(const TableInfo* table, const std::string& name) {
  const std::string what = fmt::format("GetTable for \"{}\"", name);
  RequireSuccess("catalog_not_registered", what, [&] {
    Require((*this)->GetTable(name) == table && (*this)->GetTable(table->oid) == table,
            "catalog_wrong_object", what + " did not return the pointer that CreateTable did");
  });
}

void CatalogBench::RequireFindable(const IndexInfo* index, const std::string& name,
                                   const std::string& table) {
  const std::string what = fmt::format(R"(GetIndex for "{}" of "{}")", name, table);
  RequireSuccess("catalog_not_registered", what, [&] {
    Require((*this)->GetIndex(name, table) == index && (*this)->GetIndex(index->oid) == index,
            "catalog_wrong_object", what + " did not return the pointer that CreateIndex did");
  });
}

void CatalogBench::RequireIndexes(const std::string& table,
                                  const std::vector<IndexInfo*>& expected) {
  const std::string what = fmt::format("GetTableIndexes(\"{}\")", table);
  std::vector<IndexInfo*> listed;
  RequireSuccess("catalog_index_list", what, [&] { listed = (*this)->GetTableIndexes(table); });
  Require(std::is_permutation(listed.begin(), listed.end(), expected.begin(), expected.end()),
          "catalog_index_list",
          fmt::format("{} gave {} index(es), which are not the table's {}", what, listed.size(),
                      expected.size()));
  Require(listed == expected, "catalog_index_order", what + " did not give the oldest first");
}

void CatalogBench::RequireFilled(const TableInfo* table, const IndexInfo* index) {
  const std::optional<IndexFault> fault = AuditIndex(Txn(), *table, *index);
  Require(!fault, "catalog_index_not_filled", fault ? fault->description : "");
}

void CatalogBench::Commit() {
  txn_->Commit();
  txn_ = storage_->Begin();
}

void CatalogBench::Abort() {
  txn_->Abort();
  txn_ = storage_->Begin();
}

void CatalogBench::CommitAndReopen() {
  txn_->Commit();
  storage_.reset();
  Open();
}

void CatalogBench::Open() {
  storage_.emplace(StorageOptions{.path = path_, .pool_pages = 32, .sync_commits = false});
  txn_ = storage_->Begin();
}

}  // namespace tuff::grading
