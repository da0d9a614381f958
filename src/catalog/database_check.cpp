#include "catalog/database_check.h"

#include "catalog/index_audit.h"
#include "common/error.h"
#include "concurrency/transaction_manager.h"
#include "index/b_plus_tree_index.h"

namespace tuff {
namespace {

constexpr size_t kMaxDamagedPagesListed = 20;

/// Runs `check`, and adds what it throws to `*faults`.
void NoteFault(std::string_view subject, std::vector<std::string>* faults,
               FunctionRef<void()> check) {
  try {
    check();
  } catch (const Error& error) {
    faults->push_back(std::string(subject) + error.what());
  }
}

std::vector<std::string> CheckChecksums(BufferPool* pool) {
  std::vector<std::string> faults;
  size_t unlisted = 0;
  for (page_id_t page_id = 1; page_id < pool->PageCount(); ++page_id) {
    NoteFault("", &faults, [&] { pool->Fetch(page_id); });
    if (faults.size() > kMaxDamagedPagesListed) {
      faults.pop_back();
      ++unlisted;
    }
  }
  if (unlisted > 0) {
    faults.push_back(fmt::format("{} more pages cannot be read", unlisted));
  }
  return faults;
}

void CheckPageOwners(TransactionManager* manager) {
  const WriteLatch latch = manager->LatchWrites();
  const std::vector<page_id_t> lost = manager->GetCollector().FindLostPages();
  if (!lost.empty() && !manager->GetCollector().MayHaveLostPages()) {
    throw Error(ErrorCode::kCorruption, "{} page(s), from page {} on, are neither free nor in use",
                lost.size(), lost.front());
  }
}

void CheckRows(Transaction* txn, const TableInfo& table) {
  Tuple row;
  for (TableIterator stored = table.heap->Scan(txn); stored.Next();) {
    stored.View().CopyTo(&row);
  }
}

void CheckIndex(Transaction* txn, const TableInfo& table, const IndexInfo& index) {
  static_cast<BPlusTreeIndex*>(index.index)->GetTree().CheckInvariants();
  if (const std::optional<IndexFault> fault = AuditIndex(txn, table, index)) {
    throw Error(ErrorCode::kCorruption, "{}", fault->description);
  }
}

}  // namespace

std::vector<std::string> CheckDatabase(StorageEngine* storage) {
  std::vector<std::string> faults = CheckChecksums(storage->GetBufferPool());
  if (faults.empty()) {
    NoteFault("", &faults, [&] { CheckPageOwners(storage->GetTransactionManager()); });
  }

  const std::unique_ptr<Transaction> txn = storage->Begin();
  const std::unique_ptr<Catalog> catalog = storage->NewCatalog();
  catalog->Load(txn.get());
  for (const TableInfo* table : catalog->ListTables()) {
    const size_t known = faults.size();
    NoteFault(fmt::format("table \"{}\": ", table->name), &faults,
              [&] { CheckRows(txn.get(), *table); });
    if (faults.size() > known) {
      continue;  // Its indexes would only report the same.
    }
    for (const IndexInfo* index : catalog->GetTableIndexes(table->name)) {
      NoteFault(fmt::format("index \"{}\": ", index->name), &faults,
                [&] { CheckIndex(txn.get(), *table, *index); });
    }
  }
  return faults;
}

}  // namespace tuff
