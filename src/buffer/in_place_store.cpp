#include "buffer/in_place_store.h"

#include <algorithm>
#include <array>

#include "common/error.h"
#include "recovery/redo.h"
#include "recovery/wal_rule.h"

namespace tuff {
namespace {

/// The cells lie far apart, so that a torn write can keep one and lose another.
Field<int64_t> FieldOfCell(cell_id_t cell) {
  constexpr cell_id_t kCells = InPlaceStore::kCellsPerPage;
  return {sizeof(int64_t) + cell % kCells * (kPageSize / kCells)};
}

/// The database file, as the pool sees it.
class PagesBehindLog final : public PageStore {
 public:
  PagesBehindLog(DiskManager* disk, LogWriter* log) : disk_(disk), log_(log) {}

  FileHeader GetHeader() const override { return disk_->ReadHeader(); }
  void ReadPage(page_id_t page_id, char* page) override { disk_->ReadPage(page_id, page); }
  void WritePage(page_id_t page_id, const char* page) override {
    WritePageAfterLog(log_, disk_, page_id, page);
  }

 private:
  DiskManager* disk_;
  LogWriter* log_;
};

}  // namespace

int64_t InPlaceStore::ValueIn(const char* page, cell_id_t cell) {
  return FieldOfCell(cell).Get(page);
}

void InPlaceStore::Create(FileSystem* files, const std::string& path, page_id_t pages) {
  // The rest of a page stands for other rows, so that an image costs as much as a real one.
  PageBytes page{};
  std::fill_n(page.data(), kPageEnd, '.');
  for (cell_id_t cell = 0; cell < kCellsPerPage; ++cell) {
    FieldOfCell(cell).Set(page.data(), 0);
  }
  DiskManager disk(files->OpenExclusive(path, Access::kReadWrite));
  for (page_id_t page_id = 1; page_id <= pages; ++page_id) {
    disk.WritePage(page_id, page.data());
  }
  disk.WriteHeader({.page_count = pages + 1});

  // The id is fixed, so that the same history always gives the same bytes.
  LogFile::Create(files->CreateBeside(path, LogPathOf(path)), /*id=*/1, kFirstLsn,
                  /*block_size=*/32 << 10)
      ->Sync();
}

InPlaceStore::InPlaceStore(FileSystem* files, const std::string& path, size_t pool_pages)
    : InPlaceStore(files, path, [pool_pages](PageStore* pages) {
        return MakeBufferPool(pages, pool_pages, MakeClockReplacer(pool_pages));
      }) {}

InPlaceStore::InPlaceStore(FileSystem* files, const std::string& path, const PoolMaker& make_pool,
                           const LogMaker& make_log)
    : disk_(files->OpenExclusive(path, Access::kReadWrite)) {
  if (std::unique_ptr<File> file = files->OpenIfPresent(LogPathOf(path), Access::kReadWrite)) {
    log_file_ = LogFile::Open(std::move(file));
  }
  if (log_file_ == nullptr) {
    throw Error(ErrorCode::kCorruption, "{} is missing or damaged", LogPathOf(path));
  }
  Recover(make_pool, make_log);
}

void InPlaceStore::Recover(const PoolMaker& make_pool, const LogMaker& make_log) {
  const CheckpointRecord checkpoint = ReadLastCheckpoint(*log_file_);
  const LogAnalysis analysis = AnalyzeLog(*log_file_, checkpoint);
  redo_lsn_ = checkpoint.redo_lsn;
  transactions_ = analysis.losers;
  next_txn_ = analysis.next_txn;

  const RedoResult redone = Redo(*log_file_, redo_lsn_, disk_);
  log_file_->Repair(redone.end_lsn);
  for (const auto& [page_id, page] : redone.pages) {
    disk_.WritePage(page_id, page.data());
  }
  pages_redone_ = redone.pages.size();

  log_ = make_log(log_file_.get(), redone.end_lsn);
  pages_ = std::make_unique<PagesBehindLog>(&disk_, log_.get());
  pool_ = make_pool(pages_.get());
  if (!analysis.losers.empty()) {
    UndoTransactions(*log_file_, analysis.losers, this);
  }
}

txn_id_t InPlaceStore::Begin() {
  std::unique_lock lock(mutex_);
  const txn_id_t txn = next_txn_++;
  lock.unlock();
  Append({.type = RecordType::kBegin, .txn = txn});
  return txn;
}

int64_t InPlaceStore::Read(txn_id_t txn, cell_id_t cell) {
  LockCell(txn, cell);
  return ValueIn(ReadPageGuard(pool_->Fetch(PageOf(cell))).Data(), cell);
}

void InPlaceStore::Write(txn_id_t txn, cell_id_t cell, int64_t value) {
  const int64_t before = Read(txn, cell);
  Apply({.type = RecordType::kUpdate,
         .txn = txn,
         .prev_lsn = EntryOf(txn).last_lsn,
         .update = {cell, before, value}});
}

void InPlaceStore::Commit(txn_id_t txn) {
  log_->Flush(Append({.type = RecordType::kCommit, .txn = txn, .prev_lsn = EntryOf(txn).last_lsn}));
  UnlockCells(txn);
}

void InPlaceStore::Abort(txn_id_t txn) {
  // Undo reads from the file. Nothing need be durable, since a crash would abort it too.
  log_->Write(Append({.type = RecordType::kAbort, .txn = txn, .prev_lsn = EntryOf(txn).last_lsn}));
  UndoTransactions(*log_file_, {{txn, EntryOf(txn)}}, this);
  UnlockCells(txn);
}

void InPlaceStore::Checkpoint() {
  const std::lock_guard only_checkpoint(checkpoint_mutex_);
  TakeCheckpoint(this, log_.get(), log_file_.get());
}

void InPlaceStore::LockCell(txn_id_t txn, cell_id_t cell) {
  EntryOf(txn);
  if (PageOf(cell) >= pool_->PageCount()) {
    throw Error(ErrorCode::kInvalidArgument, "there is no cell {}", cell);
  }
  const std::lock_guard lock(mutex_);
  if (const txn_id_t holder = lock_holders_.try_emplace(cell, txn).first->second; holder != txn) {
    throw Error(ErrorCode::kConflict, "cell {} is locked by transaction {}", cell, holder);
  }
}

void InPlaceStore::UnlockCells(txn_id_t txn) {
  const std::lock_guard lock(mutex_);
  std::erase_if(lock_holders_, [&](const auto& held) { return held.second == txn; });
}

TransactionEntry InPlaceStore::EntryOf(txn_id_t txn) {
  const std::lock_guard lock(mutex_);
  const auto entry = transactions_.find(txn);
  if (entry == transactions_.end()) {
    throw Error(ErrorCode::kInvalidArgument, "transaction {} is not running", txn);
  }
  return entry->second;
}

void InPlaceStore::NoteRecord(lsn_t lsn, RecordType type, txn_id_t txn) {
  if (type == RecordType::kCommit || type == RecordType::kEnd) {
    transactions_.erase(txn);
  } else {
    transactions_.try_emplace(txn, TransactionEntry{lsn}).first->second.last_lsn = lsn;
  }
}

lsn_t InPlaceStore::MoveRedoPoint() {
  const std::lock_guard lock(mutex_);
  redo_lsn_ = log_->GetEndLsn();
  return redo_lsn_;
}

std::vector<page_id_t> InPlaceStore::ListDirtyPages() {
  return pool_->GetFrames().GetDirtyPages().List();
}

void InPlaceStore::WriteDirtyPage(page_id_t page_id) { pool_->FlushPage(page_id); }

void InPlaceStore::SyncPages() { disk_.Sync(); }

CheckpointRecord InPlaceStore::DescribeState() {
  const std::lock_guard lock(mutex_);
  return {.transactions = transactions_, .next_txn = next_txn_};
}

lsn_t InPlaceStore::Apply(const LogRecord& record) {
  const CellUpdate& update = record.update;
  WritePageGuard page(pool_->Fetch(PageOf(update.cell)));
  const std::string before(page.Data(), kPageSize);
  FieldOfCell(update.cell).Set(page.MutableData(), update.after);
  const std::array changed = {ChangedPage{page.GetPageId(), before.data(), page.MutableData()}};

  const std::lock_guard lock(mutex_);
  const lsn_t lsn = LogChanges(log_.get(), redo_lsn_, record, changed);
  NoteRecord(lsn, record.type, record.txn);
  return lsn;
}

lsn_t InPlaceStore::Append(const LogRecord& record) {
  const std::lock_guard lock(mutex_);
  const lsn_t lsn = log_->Append(record);
  NoteRecord(lsn, record.type, record.txn);
  return lsn;
}

}  // namespace tuff
