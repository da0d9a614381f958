#include "catalog/upgrade/upgrade.h"

#include <algorithm>
#include <array>
#include <utility>

#include "catalog/upgrade/version_1_contents.h"
#include "common/error.h"
#include "concurrency/transaction_manager.h"
#include "index/b_plus_tree_index.h"
#include "index/index_loader.h"
#include "storage/disk/disk_manager.h"

namespace tuff {
namespace {

/// The copy writes each page once and in order, so a larger pool would gain nothing.
constexpr size_t kMostUpgradePoolPages = 1024;

/// The new file. It needs no log, since nothing counts until all of it is written.
class NewFileStore final : public PageStore {
 public:
  explicit NewFileStore(DiskManager* disk) : disk_(disk) {}

  FileHeader GetHeader() const override { return {}; }
  void ReadPage(page_id_t page_id, char* page) override { disk_->ReadPage(page_id, page); }
  void WritePage(page_id_t page_id, const char* page) override { disk_->WritePage(page_id, page); }

 private:
  DiskManager* disk_;
};

/// Writes the old file's contents through the engine's own classes. Oids stay, and RIDs do not. It
/// goes round the Catalog, which may be a student's.
class ContentsCopier {
 public:
  ContentsCopier(const version_1::Contents& old, TransactionManager* manager, WorkSpace* work_space)
      : old_(old), manager_(manager), work_space_(work_space), system_tables_(manager) {}

  void CopyAll() {
    const std::vector<IndexDefinition> indexes = old_.ReadIndexes();
    for (const TableDefinition& table : old_.ReadTables()) {
      CopyTable(table, indexes);
    }
    Transact([&](Transaction* txn) {
      for (const Annotation& annotation : old_.ReadAnnotations()) {
        system_tables_.GetAnnotations().Add(txn, annotation);
      }
    });
  }

 private:
  /// An index of the new file, which is filled once its table has been copied.
  struct NewIndex {
    IndexDefinition definition;
    std::unique_ptr<BPlusTreeIndex> index;
    std::optional<IndexLoader> loader{};

    void Add(const Tuple& row, RID rid) {
      Tuple key;
      key.Resize(definition.key_attrs.size());
      for (size_t i = 0; i < key.Size(); ++i) {
        key[i] = row[definition.key_attrs[i]];
      }
      loader->Add(key, rid);
    }
  };

  void CopyTable(TableDefinition table, const std::vector<IndexDefinition>& all_indexes) {
    const page_id_t old_header =
        std::exchange(table.header_page, TableHeap::Create(manager_->GetAllocator()));
    TableHeap heap(manager_, table.header_page, table.schema);
    std::vector<NewIndex> indexes;
    for (const IndexDefinition& index : all_indexes) {
      if (index.table_oid == table.oid) {
        indexes.push_back(CreateIndex(index, table.schema));
      }
    }

    Transact([&](Transaction* txn) {
      system_tables_.Add(txn, table);
      for (NewIndex& each : indexes) {
        system_tables_.Add(txn, each.definition);
        each.loader.emplace(txn, each.index.get());
      }
      old_.ReadRows(old_header, table.schema, [&](const Tuple& row, RID /*old_rid*/) {
        const RID rid = heap.InsertTuple(txn, row);
        std::ranges::for_each(indexes, [&](NewIndex& each) { each.Add(row, rid); });
      });
      std::ranges::for_each(indexes, [](NewIndex& each) { each.loader->Finish(); });
    });
  }

  NewIndex CreateIndex(IndexDefinition definition, const Schema& table_schema) {
    definition.header_page = BPlusTreeIndex::Create(manager_->GetAllocator());
    auto index = std::make_unique<BPlusTreeIndex>(
        manager_, work_space_, definition.header_page, definition.name,
        definition.KeySchema(table_schema), definition.unique);
    return {std::move(definition), std::move(index)};
  }

  void Transact(FunctionRef<void(Transaction*)> work) {
    const std::unique_ptr<Transaction> txn = manager_->Begin();
    work(txn.get());
    txn->Commit();
  }

  const version_1::Contents& old_;
  TransactionManager* manager_;
  WorkSpace* work_space_;
  SystemTables system_tables_;
};

/// Fills an empty file, syncs it and gives it back.
std::unique_ptr<File> WriteUpgradedCopy(const version_1::Contents& old, std::unique_ptr<File> file,
                                        size_t pool_pages, WorkSpace* work_space) {
  DiskManager disk(std::move(file));
  NewFileStore store(&disk);
  const size_t capacity = std::min(pool_pages, kMostUpgradePoolPages);
  const std::unique_ptr<BufferPool> pool =
      MakeBufferPool(&store, capacity, MakeReplacer(ReplacementPolicy::kClock, capacity));
  PageAllocator allocator(pool.get());
  TransactionManager manager(&allocator, /*sync_commits=*/false);
  ContentsCopier(old, &manager, work_space).CopyAll();
  pool->FlushAll();
  disk.WriteHeader(
      {pool->PageCount(), allocator.GetFirstFreePage(), manager.GetCommitRecord().Encode()});
  return std::move(disk).TakeFile();
}

/// Removes what an earlier upgrade left unfinished, but nobody else's file.
void RemoveUnfinishedCopy(FileSystem* files, const std::string& path) {
  if (files->OpenIfPresent(path, Access::kReadOnly) == nullptr) {
    return;
  }
  std::array<char, sizeof(uint64_t)> start{};
  files->OpenExclusive(path, Access::kReadOnly)->Read(0, start);
  if (Load<uint64_t>(start.data()) != 0 && !kFileMagic.starts_with({start.data(), start.size()})) {
    throw Error(ErrorCode::kIo, "{} is in the way: move it", path);
  }
  files->Remove(path);
}

/// Puts an upgraded copy in the place of the file at `path`, which has no links in it. The copy is
/// locked before it gets that name, so no other process can get in.
std::unique_ptr<File> ReplaceWithCopy(const version_1::Contents& old, FileSystem* files,
                                      const std::string& path, size_t pool_pages,
                                      WorkSpace* work_space) {
  const std::string copy_path = path + "-upgrading";
  RemoveUnfinishedCopy(files, copy_path);
  try {
    files->CreateBeside(path, copy_path);
    std::unique_ptr<File> copy = WriteUpgradedCopy(
        old, files->OpenExclusive(copy_path, Access::kReadWrite), pool_pages, work_space);
    files->Rename(copy_path, path);
    return copy;
  } catch (const Error&) {
    TryHousekeeping([&] { files->Remove(copy_path); });
    throw;
  }
}

}  // namespace

std::unique_ptr<File> OpenUpgraded(FileSystem* files, const std::string& path, Access access,
                                   size_t pool_pages, WorkSpace* work_space) {
  std::unique_ptr<File> file = files->OpenExclusive(path, access);
  std::optional<version_1::PageReader> pages = version_1::PageReader::Open(files, *file);
  if (!pages) {
    return file;
  }

  const std::string real_path = files->Resolve(path);
  std::unique_ptr<File> copy;
  try {
    // A damaged file is kept for whoever wants to examine it, even if all its rows can be read.
    for (page_id_t page_id = 1; page_id < pages->PageCount(); ++page_id) {
      pages->Read(page_id);
    }
    const version_1::Contents old(std::move(*pages));
    copy = access == Access::kReadOnly
               ? WriteUpgradedCopy(old, files->CreateTemporary(), pool_pages, work_space)
               : ReplaceWithCopy(old, files, real_path, pool_pages, work_space);
  } catch (const Error& error) {
    throw Error(error.GetCode() == ErrorCode::kIo ? ErrorCode::kIo : ErrorCode::kCorruption,
                "cannot upgrade {} from format version 1, so it is unchanged: {}", path,
                error.what());
  }
  copy->SetPath(path);

  if (access == Access::kReadWrite) {
    files->SyncDirectoryOf(real_path);
    TryHousekeeping([&] { version_1::RemoveLog(files, real_path); });
  }
  return copy;
}

std::optional<std::vector<std::string>> CheckIfVersion1(FileSystem* files,
                                                        const std::string& path) {
  const std::unique_ptr<File> file = files->OpenExclusive(path, Access::kReadOnly);
  std::optional<version_1::PageReader> pages = version_1::PageReader::Open(files, *file);
  if (!pages) {
    return std::nullopt;
  }
  return version_1::FindFaults(version_1::Contents(std::move(*pages)));
}

}  // namespace tuff
