#include "catalog/catalog_store.h"

#include <map>
#include <set>
#include <utility>

#include "catalog/system_tables.h"
#include "common/error.h"
#include "common/logger.h"
#include "common/text.h"
#include "concurrency/transaction_manager.h"
#include "index/b_plus_tree_index.h"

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

Schema KeySchema(const Schema& table_schema, const std::vector<uint32_t>& key_attrs) {
  std::vector<Column> columns;
  columns.reserve(key_attrs.size());
  for (const uint32_t position : key_attrs) {
    columns.push_back(table_schema[position]);
  }
  return Schema(std::move(columns));
}

}  // namespace

struct CatalogStore::State {
  State(TransactionManager* manager, std::function<void(uint32_t)> on_discard)
      : manager(manager), on_discard(std::move(on_discard)), system_tables(manager) {}

  TableInfo OpenTable(const TableDefinition& table) {
    auto& heap = heaps[table.oid] =
        std::make_unique<TableHeap>(manager, table.header_page, table.schema);
    return {table.oid, table.name, table.schema, heap.get()};
  }

  IndexInfo OpenIndex(const IndexDefinition& index, Schema key_schema) {
    auto& tree = trees[index.oid] = std::make_unique<BPlusTreeIndex>(
        manager, index.header_page, index.name, std::move(key_schema), index.unique);
    return {index.oid, index.name, index.table_oid, index.key_attrs, index.unique, tree.get()};
  }

  VersionedStore& StoreOf(uint32_t oid) {
    if (const auto heap = heaps.find(oid); heap != heaps.end()) {
      return *heap->second;
    }
    return trees.at(oid)->GetTree();
  }

  /// The header page of something that is new and is about to be recorded.
  page_id_t HeaderPageOfUnrecorded(uint32_t oid, const std::string& name) {
    if (!unrecorded.contains(oid)) {
      throw Error(ErrorCode::kInvalidArgument,
                  "\"{}\" with oid {} is already recorded, or was not made by the CatalogStore",
                  name, oid);
    }
    return StoreOf(oid).GetHeaderPageId();
  }

  /// Undoing the statement takes the record away again, and the table or index with it.
  void NoteRecorded(Transaction* txn, uint32_t oid) {
    unrecorded.erase(oid);
    txn->IfStatementIsUndone([this, oid] {
      unrecorded.insert(oid);
      on_discard(oid);
    });
  }

  void Destroy(uint32_t oid) {
    try {
      StoreOf(oid).FreeAllPages();
    } catch (const Error& error) {
      LOG_WARN("pages of a discarded table or index stay unused in the file: {}", error.what());
    }
    heaps.erase(oid);
    trees.erase(oid);
  }

  TransactionManager* manager;
  std::function<void(uint32_t)> on_discard;
  SystemTables system_tables;
  uint32_t last_oid = 0;  // Tables and indexes draw from one sequence.
  std::map<table_oid_t, std::unique_ptr<TableHeap>> heaps;
  std::map<index_oid_t, std::unique_ptr<BPlusTreeIndex>> trees;
  std::set<uint32_t> unrecorded;
};

CatalogStore::CatalogStore(TransactionManager* manager, std::function<void(uint32_t)> on_discard)
    : state_(std::make_unique<State>(manager, std::move(on_discard))) {}

CatalogStore::~CatalogStore() = default;

CatalogStore::Contents CatalogStore::Open() {
  const std::unique_ptr<Transaction> txn = state_->manager->Begin();
  Contents contents;
  for (const TableDefinition& table : state_->system_tables.ReadTables(txn.get())) {
    contents.tables.push_back(state_->OpenTable(table));
  }
  for (const IndexDefinition& index : state_->system_tables.ReadIndexes(txn.get())) {
    const Schema& table_schema = state_->heaps.at(index.table_oid)->GetSchema();
    contents.indexes.push_back(state_->OpenIndex(index, KeySchema(table_schema, index.key_attrs)));
  }
  state_->last_oid = state_->system_tables.ReadLastOid(txn.get());
  return contents;
}

std::unique_ptr<TableInfo> CatalogStore::NewTable(Transaction* txn, const std::string& name,
                                                  const Schema& schema) {
  CheckName("a table", name);
  CheckColumns(name, schema);
  const table_oid_t oid = ++state_->last_oid;
  DiscardUnlessCommitted(txn, oid);
  const page_id_t header_page = TableHeap::Create(state_->manager->GetBufferPool());
  auto table = std::make_unique<TableInfo>(state_->OpenTable({oid, name, header_page, schema}));
  state_->unrecorded.insert(oid);
  return table;
}

std::unique_ptr<IndexInfo> CatalogStore::NewIndex(Transaction* txn, const std::string& name,
                                                  const TableInfo& table,
                                                  const std::vector<uint32_t>& key_attrs,
                                                  bool unique) {
  CheckName("an index", name);
  CheckColumnCount("index", name, key_attrs.size(), kMaxKeyColumns);
  Schema key_schema = KeySchema(table.schema, key_attrs);
  const index_oid_t oid = ++state_->last_oid;
  DiscardUnlessCommitted(txn, oid);
  const page_id_t header_page = BPlusTree::Create(state_->manager->GetBufferPool());
  auto index = std::make_unique<IndexInfo>(state_->OpenIndex(
      {oid, name, header_page, table.oid, key_attrs, unique}, std::move(key_schema)));
  state_->unrecorded.insert(oid);
  return index;
}

void CatalogStore::Record(Transaction* txn, const TableInfo& table) {
  const page_id_t header_page = state_->HeaderPageOfUnrecorded(table.oid, table.name);
  state_->system_tables.Add(txn, TableDefinition{table.oid, table.name, header_page, table.schema});
  state_->NoteRecorded(txn, table.oid);
}

void CatalogStore::Record(Transaction* txn, const IndexInfo& index) {
  const page_id_t header_page = state_->HeaderPageOfUnrecorded(index.oid, index.name);
  state_->system_tables.Add(txn, IndexDefinition{index.oid, index.name, header_page,
                                                 index.table_oid, index.key_attrs, index.unique});
  state_->NoteRecorded(txn, index.oid);
}

void CatalogStore::Erase(Transaction* txn, uint32_t oid, std::function<void()> restore) {
  state_->system_tables.Remove(txn, oid);
  // Emptied once it has been used, since a statement can be undone and its transaction then abort.
  auto undo = std::make_shared<std::function<void()>>(std::move(restore));
  txn->IfStatementIsUndone([undo] { std::exchange(*undo, nullptr)(); });
  txn->AtEnd([state = state_.get(), oid, undo](bool committed) {
    if (*undo && committed) {
      state->Destroy(oid);
    } else if (*undo) {
      (*undo)();
    }
  });
}

Annotations CatalogStore::GetAnnotations() const { return state_->system_tables.GetAnnotations(); }

void CatalogStore::DiscardUnlessCommitted(Transaction* txn, uint32_t oid) {
  txn->AtEnd([state = state_.get(), oid](bool committed) {
    const bool recorded = state->unrecorded.erase(oid) == 0;
    const bool opened = state->heaps.contains(oid) || state->trees.contains(oid);
    if ((committed && recorded) || !opened) {
      return;
    }
    state->on_discard(oid);
    state->Destroy(oid);
  });
}

}  // namespace tuff
