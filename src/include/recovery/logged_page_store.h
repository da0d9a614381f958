#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "recovery/checkpoint.h"
#include "recovery/log_reader.h"
#include "recovery/page_file.h"
#include "recovery/page_store.h"
#include "recovery/wal_rule.h"

namespace tuff {

/// The buffer pool, as the log sees it. No call waits for a page's latch.
class PagesInMemory {
 public:
  /// LogFinishedChanges never has more pages than this, beside those that threads have latched.
  static constexpr size_t kMostUnloggedPages = 8;

  virtual ~PagesInMemory() = default;

  /// Gives every change that a thread has finished to LoggedPageStore::LogPages.
  virtual void LogFinishedChanges() = 0;
  virtual std::vector<page_id_t> ListDirtyPages() = 0;
  /// Logs the page's finished changes, and copies it as the log then has it. False if it is clean.
  virtual bool CopyIfDirty(page_id_t page_id, char* copy) = 0;
  /// The store has the page as of `lsn`. So it is clean, unless it has changed since.
  virtual void NoteWritten(page_id_t page_id, lsn_t lsn) = 0;
};

/// A database file, and beside it a log with the suffix "-wal". It is thread-safe. The two files go
/// through these steps, each of which is synced before the next begins:
///
/// 1. The file is whole, and says that it needs no log. Whatever log there is does not count.
/// 2. Before the first change, a new log is made, with a checkpoint in it.
/// 3. The file is marked with the log's id. From now on it is refused without that log.
/// 4. Changes go to the log, and pages to the file. Checkpoints keep the log short.
/// 5. On closing, the file gets every page, and then a header without the mark.
///
/// A crash in step 3 or 5 can tear the file's header. The log then stands in for it. After a crash
/// the next process repeats step 3, and goes on with step 4.
///
/// A change cannot fail half way, so room on the disk is taken before it begins. If the log cannot
/// grow, a checkpoint frees the room that it has. After a sync has failed, the store only reads.
class LoggedPageStore final : public PageStore, private CheckpointTarget {
 public:
  /// `file` is open and locked. This redoes its log if it needs one, and writes nothing. Throws
  /// kCorruption if file or log is not whole. With kReadOnly, changed pages stay in memory.
  LoggedPageStore(FileSystem* files, std::unique_ptr<File> file, Access access,
                  uint64_t checkpoint_bytes);

  FileHeader GetHeader() const override { return opening_header_; }
  void ReadPage(page_id_t page_id, char* page) override;
  /// It does not throw: a page that cannot be written is held in memory.
  void WritePage(page_id_t page_id, const char* page) override;
  LoggedPageStore* GetLog() override { return this; }

  // For the buffer pool and the allocator.

  /// The pool calls this once, before any other use.
  void Attach(PagesInMemory* pages) { pages_ = pages; }
  /// Comes before each page that is latched for a change. It makes sure that the log has room for
  /// a few pages, and throws kIo if it cannot. The caller may hold latches.
  void PrepareToChange() {
    if (needs_preparing_.Load()) {
      Prepare();
    }
  }
  /// Appends one record with these changes, and with the last allocation if that is new.
  void LogPages(std::span<const ChangedPage> pages) noexcept;

  // Only one thread at a time may call these three.
  /// Takes the room for so many pages in the file. Throws kIo if the disk is full.
  void ReservePages(page_id_t page_count);
  void NoteAllocation(page_id_t page_count, page_id_t first_free_page);
  /// Checkpoints, and gives the room beyond the last page back to the system.
  void ShrinkFile();

  // For the TransactionManager.

  /// Each checkpoint stores what `source` returns. That may be called in any thread that writes.
  void SetCommitRecordSource(std::function<std::string()> source);
  bool WasRecovered() const { return was_recovered_; }
  /// Visits the records that are newer than the header's commit record, and some that are not.
  /// Requires WasRecovered, and that nothing has been written since.
  void ScanRecoveredLog(RecordVisitor visit) const;

  /// Throws kIo unless a transaction may write.
  void RequireWritable() const;
  /// PrepareToChange must have been called.
  void LogBegin(txn_id_t txn);
  /// Logs all finished changes and then the commit. Returns once that is written, or with `sync`
  /// once it is durable. If that fails, it calls `take_back`, logs an abort and throws.
  void LogCommit(txn_id_t txn, std::string data, bool sync, FunctionRef<void()> take_back);

  /// Does nothing if the log is short, or another thread is at it. A failure only puts it off.
  void CheckpointIfDue() noexcept;
  void Checkpoint();
  /// Each checkpoint moves it.
  lsn_t GetRedoLsn() const;
  /// Step 5, which also removes the log. No other thread may be using the store.
  void Close(std::string commit_record);

 private:
  /// The room that the log keeps ahead of its end. It is for all that can be logged between two
  /// calls of PrepareToChange, and then for a checkpoint.
  static constexpr uint64_t kLogMargin = (PagesInMemory::kMostUnloggedPages + 12) * kPageSize;

  // These are in logged_page_store_start.cpp.
  /// Steps 2 and 3.
  void Start();
  void CreateLog();
  void RemoveLeftoverLog();

  void Prepare();
  bool HasFailed() const;
  lsn_t Append(LogRecord record);
  /// Requires `mutex_`.
  void UpdateFlags();
  /// Returns the LSN of what it wrote. Without `page`, it writes only a dirty one.
  std::optional<lsn_t> WriteLatestVersion(page_id_t page_id, const char* page);

  // These are in logged_page_store_checkpoint.cpp.
  /// Checkpoints if recovery would have at least so much work.
  void CheckpointFrom(uint64_t least_work);
  lsn_t MoveRedoPoint() override;
  std::vector<page_id_t> ListDirtyPages() override { return pages_->ListDirtyPages(); }
  void WriteDirtyPage(page_id_t page_id) override;
  void SyncPages() override;
  CheckpointRecord DescribeState() override;

  FileSystem* const files_;
  PageFile file_;
  const std::string log_path_;
  const Access access_;
  const uint64_t checkpoint_bytes_;
  FileHeader opening_header_;
  bool was_recovered_ = false;
  PagesInMemory* pages_ = nullptr;
  std::function<std::string()> commit_record_source_;
  page_id_t reserved_pages_ = 0;

  // These two do not change once `is_started_` is set.
  std::unique_ptr<LogFile> log_file_;
  std::unique_ptr<LogWriter> log_;
  Atomic<bool> is_started_;
  Atomic<bool> needs_preparing_;
  Atomic<bool> is_checkpoint_due_;
  Atomic<bool> is_checkpoint_claimed_;
  /// Set if a change could not be logged. Nothing may be written after that.
  Atomic<bool> is_broken_;

  // The order is: `checkpoint_mutex_`, `write_mutex_`, the pool's ChangeTracker, `mutex_`.
  Mutex checkpoint_mutex_;
  /// Held from copying a page to writing it, so that no older copy is written over a newer.
  Mutex write_mutex_;

  /// Guards the rest, and is held while a record is appended.
  mutable Mutex mutex_;
  std::string breakage_;
  lsn_t redo_lsn_ = kNoLsn;
  // The page count and the first free page: now, as the log has them, and at the redo point.
  FileHeader allocation_;
  FileHeader logged_allocation_;
  FileHeader allocation_at_redo_point_;
  // The *work* of a recovery is the bytes that it reads, but at least those of the pages that it
  // rebuilds. It is summed from the opening on: up to now, the redo point, and the one in force.
  uint64_t work_ = 0;
  uint64_t work_at_redo_point_ = 0;
  uint64_t work_at_checkpoint_ = 0;
};

}  // namespace tuff
