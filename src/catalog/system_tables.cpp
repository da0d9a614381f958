#include "catalog/system_tables.h"

#include <algorithm>
#include <map>

#include "buffer/buffer_pool.h"
#include "concurrency/transaction_manager.h"

namespace tuff {
namespace {

/// A new file has only its header, so heaps that are created in order get pages 1, 2, 3, ....
TableHeap OpenSystemHeap(TransactionManager* manager, page_id_t header_page, Schema schema) {
  if (manager->GetBufferPool()->PageCount() == header_page) {
    TableHeap::Create(manager->GetAllocator());
  }
  return {manager, header_page, std::move(schema)};
}

Column NumberColumn(const char* name) { return {name, Type::BigInt(), false}; }
Column FlagColumn(const char* name) { return {name, Type::Boolean(), false}; }
Column NameColumn() { return {"name", Type::Text(), false}; }

template <typename Integer>
Integer ReadNumberAt(const TupleView& row, size_t column) {
  return static_cast<Integer>(row[column].GetAs<int64_t>());
}

/// Reads a heap of (owner's oid, position, ...) rows into one ordered list for each owner.
template <typename Item, typename Decode>
std::map<uint32_t, std::vector<Item>> ReadLists(Transaction* txn, const TableHeap& heap,
                                                Decode decode) {
  std::map<uint32_t, std::vector<Item>> lists;
  for (TableIterator rows = heap.Scan(txn); rows.Next();) {
    std::vector<Item>& list = lists[ReadNumberAt<uint32_t>(rows.View(), 0)];
    const auto position = ReadNumberAt<size_t>(rows.View(), 1);
    list.resize(std::max(list.size(), position + 1));
    list[position] = decode(rows.View());
  }
  return lists;
}

}  // namespace

Schema IndexDefinition::KeySchema(const Schema& table_schema) const {
  std::vector<Column> columns;
  columns.reserve(key_attrs.size());
  for (const uint32_t position : key_attrs) {
    columns.push_back(table_schema[position]);
  }
  return Schema(std::move(columns));
}

SystemTables::SystemTables(TransactionManager* manager)
    : tables_(OpenSystemHeap(manager, 1,
                             {NumberColumn("oid"), NameColumn(), NumberColumn("header_page")})),
      columns_(
          OpenSystemHeap(manager, 2,
                         {NumberColumn("table_oid"), NumberColumn("position"), NameColumn(),
                          NumberColumn("type"), NumberColumn("precision"), NumberColumn("scale"),
                          NumberColumn("max_length"), FlagColumn("nullable")})),
      indexes_(OpenSystemHeap(manager, 3,
                              {NumberColumn("oid"), NameColumn(), NumberColumn("header_page"),
                               NumberColumn("table_oid"), FlagColumn("unique")})),
      key_columns_(OpenSystemHeap(
          manager, 4,
          {NumberColumn("index_oid"), NumberColumn("position"), NumberColumn("table_position")})),
      annotations_(OpenSystemHeap(manager, 5, Annotations::GetSchema())) {}

void SystemTables::Add(Transaction* txn, const TableDefinition& table) {
  int64_t position = 0;
  for (const auto& [name, type, nullable] : table.schema) {
    columns_.InsertTuple(
        txn, {int64_t{table.oid}, position++, name, static_cast<int64_t>(type.id),
              int64_t{type.precision}, int64_t{type.scale}, int64_t{type.max_length}, nullable});
  }
  tables_.InsertTuple(txn, {int64_t{table.oid}, table.name, int64_t{table.header_page}});
}

void SystemTables::Add(Transaction* txn, const IndexDefinition& index) {
  int64_t position = 0;
  for (const int64_t table_position : index.key_attrs) {
    key_columns_.InsertTuple(txn, {int64_t{index.oid}, position++, table_position});
  }
  indexes_.InsertTuple(txn, {int64_t{index.oid}, index.name, int64_t{index.header_page},
                             int64_t{index.table_oid}, index.unique});
}

void SystemTables::Remove(Transaction* txn, uint32_t oid) {
  for (TableHeap* heap : {&tables_, &columns_, &indexes_, &key_columns_, &annotations_}) {
    for (TableIterator stored = heap->Scan(txn); stored.Next();) {
      if (ReadNumberAt<uint32_t>(stored.View(), 0) == oid) {
        heap->MarkDelete(txn, stored.GetRID());
      }
    }
  }
}

std::vector<TableDefinition> SystemTables::ReadTables(Transaction* txn) const {
  auto columns = ReadLists<Column>(txn, columns_, [](const TupleView& row) {
    const Type type{ReadNumberAt<TypeId>(row, 3), ReadNumberAt<uint8_t>(row, 4),
                    ReadNumberAt<uint8_t>(row, 5), ReadNumberAt<uint32_t>(row, 6)};
    return Column{row[2].GetAs<std::string>(), type, row[7].GetAs<bool>()};
  });
  std::vector<TableDefinition> definitions;
  for (TableIterator rows = tables_.Scan(txn); rows.Next();) {
    const TupleView stored = rows.View();
    const auto oid = ReadNumberAt<table_oid_t>(stored, 0);
    definitions.push_back({oid, stored[1].GetAs<std::string>(), ReadNumberAt<page_id_t>(stored, 2),
                           Schema(std::move(columns[oid]))});
  }
  return definitions;
}

std::vector<IndexDefinition> SystemTables::ReadIndexes(Transaction* txn) const {
  auto keys = ReadLists<uint32_t>(
      txn, key_columns_, [](const TupleView& row) { return ReadNumberAt<uint32_t>(row, 2); });
  std::vector<IndexDefinition> definitions;
  for (TableIterator rows = indexes_.Scan(txn); rows.Next();) {
    const TupleView stored = rows.View();
    const auto oid = ReadNumberAt<index_oid_t>(stored, 0);
    definitions.push_back({oid, stored[1].GetAs<std::string>(), ReadNumberAt<page_id_t>(stored, 2),
                           ReadNumberAt<table_oid_t>(stored, 3), std::move(keys[oid]),
                           stored[4].GetAs<bool>()});
  }
  return definitions;
}

uint32_t SystemTables::ReadLastOid(Transaction* txn) const {
  // Every table has a column and every index a key column, and those rows are written first.
  uint32_t last = 0;
  for (const TableHeap* heap : {&columns_, &key_columns_}) {
    for (TableIterator rows = heap->Scan(txn); rows.Next();) {
      last = std::max(last, ReadNumberAt<uint32_t>(rows.View(), 0));
    }
  }
  return last;
}

}  // namespace tuff
