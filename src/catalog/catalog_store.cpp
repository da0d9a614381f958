#include "catalog/catalog_store.h"

#include <utility>

#include "catalog/store_directory.h"
#include "common/error.h"
#include "common/text.h"
#include "concurrency/transaction_manager.h"

namespace tuff {
namespace {

void CheckName(std::string_view kind, const std::string& name) {
  if (name.empty() || !IsValidUtf8(name)) {
    throw Error(ErrorCode::kInvalidArgument, "the name of {} must be UTF-8 and not empty", kind);
  }
  if (name.size() > CatalogStore::kMaxNameBytes) {
    throw Error(ErrorCode::kLimitExceeded, "the name \"{}\" is over the limit of {} bytes",
                Abbreviate(name), CatalogStore::kMaxNameBytes);
  }
}

void CheckColumnCount(std::string_view kind, const std::string& name, size_t count, size_t limit) {
  if (count == 0 || count > limit) {
    throw Error(count == 0 ? ErrorCode::kInvalidArgument : ErrorCode::kLimitExceeded,
                "{} \"{}\" has {} columns, and must have 1 to {}", kind, name, count, limit);
  }
}

void CheckColumns(const std::string& table_name, const Schema& schema) {
  CheckColumnCount("table", table_name, schema.Size(), CatalogStore::kMaxColumns);
  std::set<std::string_view> names;
  for (const Column& column : schema) {
    CheckName("a column", column.name);
    if (!names.insert(column.name).second) {
      throw Error(ErrorCode::kInvalidArgument, R"(table "{}" has two columns named "{}")",
                  table_name, column.name);
    }
    if (column.type.id == TypeId::kNull) {
      throw Error(ErrorCode::kInvalidArgument, "column \"{}\" has no type", column.name);
    }
    if (column.type.id == TypeId::kInterval) {
      throw Error(ErrorCode::kNotSupported, "a column of type INTERVAL is not supported");
    }
    if (column.type.id == TypeId::kDecimal) {
      Type::Decimal(column.type.precision, column.type.scale);
    }
  }
}

}  // namespace

std::unique_ptr<TableInfo> CatalogStore::NewTable(Transaction* txn, const std::string& name,
                                                  const Schema& schema) {
  CheckName("a table", name);
  CheckColumns(name, schema);
  txn->LockName(name, LockMode::kRedefine);
  auto table = std::make_unique<TableInfo>(stores_->CreateTable({0, name, kNoPage, schema}));
  DiscardUnlessCommitted(txn, table->oid);
  return table;
}

std::unique_ptr<IndexInfo> CatalogStore::NewIndex(Transaction* txn, const std::string& name,
                                                  const TableInfo& table,
                                                  const std::vector<uint32_t>& key_attrs,
                                                  bool unique) {
  CheckName("an index", name);
  CheckColumnCount("index", name, key_attrs.size(), kMaxKeyColumns);
  LockForRedefinition(txn, name, table);
  auto index = std::make_unique<IndexInfo>(
      stores_->CreateIndex({0, name, kNoPage, table.oid, key_attrs, unique}));
  DiscardUnlessCommitted(txn, index->oid);
  return index;
}

void CatalogStore::Record(Transaction* txn, const TableInfo& table) {
  const page_id_t header_page = HeaderPageOfUnrecorded(table.oid, table.name);
  stores_->GetSystemTables().Add(txn,
                                 TableDefinition{table.oid, table.name, header_page, table.schema});
  NoteRecorded(txn, table.oid);
}

void CatalogStore::Record(Transaction* txn, const IndexInfo& index) {
  const page_id_t header_page = HeaderPageOfUnrecorded(index.oid, index.name);
  stores_->GetSystemTables().Add(
      txn, IndexDefinition{index.oid, index.name, header_page, index.table_oid, index.key_attrs,
                           index.unique});
  NoteRecorded(txn, index.oid);
}

CatalogStore::Contents CatalogStore::Read(Transaction* txn) const {
  Contents contents;
  for (const TableDefinition& table : stores_->GetSystemTables().ReadTables(txn)) {
    contents.tables.push_back(stores_->Describe(table));
  }
  for (const IndexDefinition& index : stores_->GetSystemTables().ReadIndexes(txn)) {
    contents.indexes.push_back(stores_->Describe(index));
  }
  return contents;
}

void CatalogStore::LockForRedefinition(Transaction* txn, const std::string& name,
                                       const TableInfo& table) {
  txn->LockStore(table.heap, LockMode::kRedefine);
  txn->LockName(name, LockMode::kRedefine);
}

void CatalogStore::Erase(Transaction* txn, uint32_t oid, std::function<void()> restore) {
  stores_->GetSystemTables().Remove(txn, oid);
  // Emptied once it has been used, since a statement can be undone and its transaction then abort.
  auto undo = std::make_shared<std::function<void()>>(std::move(restore));
  txn->IfStatementIsUndone([undo] { std::exchange(*undo, nullptr)(); });
  txn->AtEnd([this, oid, undo](bool committed) {
    if (*undo && committed) {
      stores_->Retire(oid, /*was_visible=*/true);
    } else if (*undo) {
      (*undo)();
    }
  });
}

Annotations CatalogStore::GetAnnotations() const {
  return stores_->GetSystemTables().GetAnnotations();
}

void CatalogStore::DiscardUnlessCommitted(Transaction* txn, uint32_t oid) {
  unrecorded_.insert(oid);
  txn->AtEnd([this, oid](bool committed) {
    const bool recorded = unrecorded_.erase(oid) == 0;
    if (!committed || !recorded) {
      on_discard_(oid);
      stores_->Retire(oid, /*was_visible=*/false);
    }
  });
}

page_id_t CatalogStore::HeaderPageOfUnrecorded(uint32_t oid, const std::string& name) const {
  if (!unrecorded_.contains(oid)) {
    throw Error(ErrorCode::kInvalidArgument,
                "\"{}\" with oid {} is already recorded, or was not made by the CatalogStore", name,
                oid);
  }
  return stores_->StoreOf(oid).GetHeaderPageId();
}

void CatalogStore::NoteRecorded(Transaction* txn, uint32_t oid) {
  unrecorded_.erase(oid);
  // Undoing the statement takes the record away again, and the table or index with it.
  txn->IfStatementIsUndone([this, oid] {
    unrecorded_.insert(oid);
    on_discard_(oid);
  });
}

}  // namespace tuff
