#include "support/test_database.h"

#include "catalog/index_audit.h"
#include "concurrency/statement.h"

namespace tuff {

TestDatabase::TestDatabase(Durability durability) {
  if (durability == Durability::kDurable) {
    file_.emplace();
  }
  Open();
}

void TestDatabase::Commit() {
  txn_->Commit();
  txn_ = storage_->Begin();
}

void TestDatabase::Abort() {
  txn_->Abort();
  txn_ = storage_->Begin();
}

void TestDatabase::CommitAndVacuum() {
  txn_->Commit();
  storage_->Vacuum();
  txn_ = storage_->Begin();
}

void TestDatabase::Reopen() {
  storage_.reset();
  Open();
}

void TestDatabase::FailStatement(FunctionRef<void()> work) {
  struct Failure {};
  try {
    Statement(Txn()).Run([&] {
      work();
      throw Failure();
    });
  } catch (const Failure&) {
    // As intended. Anything that `work` throws goes on to the test.
  }
}

TableInfo* TestDatabase::CreateTable(const std::string& name, const Schema& schema,
                                     const Rows& rows) {
  TableInfo* table = GetCatalog()->CreateTable(Txn(), name, schema);
  for (const Tuple& row : rows) {
    table->heap->InsertTuple(Txn(), row);
  }
  return table;
}

IndexInfo* TestDatabase::CreateIndex(const std::string& name, const std::string& table,
                                     const std::vector<uint32_t>& key_attrs, bool unique) {
  return GetCatalog()->CreateIndex(Txn(), name, table, key_attrs, unique);
}

BPlusTreeIndex& TestDatabase::Tree(const std::string& index, const std::string& table) {
  return dynamic_cast<BPlusTreeIndex&>(*GetCatalog()->GetIndex(index, table)->index);
}

RID TestDatabase::Insert(const std::string& table, const Tuple& row) {
  const RID rid = Heap(table)->InsertTuple(Txn(), row);
  for (const IndexInfo* info : GetCatalog()->GetTableIndexes(table)) {
    info->index->InsertEntry(Txn(), info->KeyOf(row), rid);
  }
  return rid;
}

void TestDatabase::Delete(const std::string& table, RID rid) {
  Tuple row;
  Heap(table)->GetTuple(Txn(), rid, &row);
  Heap(table)->MarkDelete(Txn(), rid);
  for (const IndexInfo* info : GetCatalog()->GetTableIndexes(table)) {
    info->index->DeleteEntry(Txn(), info->KeyOf(row), rid);
  }
}

std::map<RID, Tuple> TestDatabase::RowsByRid(const std::string& table) {
  std::map<RID, Tuple> rows;
  for (TableIterator stored = Heap(table)->Scan(Txn()); stored.Next();) {
    rows.emplace(stored.GetRID(), stored.View().ToTuple());
  }
  return rows;
}

Rows TestDatabase::RowsOf(const std::string& table) {
  Rows rows;
  for (TableIterator stored = Heap(table)->Scan(Txn()); stored.Next();) {
    rows.push_back(stored.View().ToTuple());
  }
  return Sorted(std::move(rows));
}

std::string TestDatabase::IndexFaults(const std::string& table) {
  std::string faults;
  for (const IndexInfo* info : GetCatalog()->GetTableIndexes(table)) {
    Tree(info->name, table).CheckInvariants();
    if (const auto fault = AuditIndex(Txn(), *GetCatalog()->GetTable(table), *info)) {
      faults += fault->description;
    }
  }
  return faults;
}

void TestDatabase::Open() {
  storage_.emplace(StorageOptions{file_ ? file_->Path() : "", kPoolPages, /*sync_commits=*/false});
  txn_ = storage_->Begin();
}

}  // namespace tuff
