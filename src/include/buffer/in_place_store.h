#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "buffer/buffer_pool.h"
#include "recovery/checkpoint.h"
#include "recovery/undo.h"
#include "sync/mutex.h"

namespace tuff {

/// A very small database that updates in place, as the textbook's does. It is an array of numbers,
/// the *cells*. It uses the engine's pool and log, and unlike the engine it needs undo.
///
/// The pool may write a page that has uncommitted updates (*steal*), and a commit writes no page
/// (*no force*). A transaction locks each cell that it reads or writes until it ends. Another that
/// wants the cell does not wait, but gets kConflict, and may go on with other cells.
///
/// It is thread-safe. One thread at a time uses a transaction.
class InPlaceStore final : private CheckpointTarget, private UndoTarget {
 public:
  static constexpr cell_id_t kCellsPerPage = 4;
  static page_id_t PageOf(cell_id_t cell) { return 1 + cell / kCellsPerPage; }
  /// The cell's value in a copy of its page.
  static int64_t ValueIn(const char* page, cell_id_t cell);
  static std::string LogPathOf(const std::string& path) { return path + "-wal"; }

  /// Makes the two files of a store whose cells are all 0, and syncs them.
  static void Create(FileSystem* files, const std::string& path, page_id_t pages);

  /// Opens the store, and recovers it. It takes no checkpoint. Destroying the store writes nothing,
  /// so that is like a kill.
  InPlaceStore(FileSystem* files, const std::string& path, size_t pool_pages);

  /// The same with a pool and a log writer that the caller makes, as a test does to watch them.
  using PoolMaker = std::function<std::unique_ptr<BufferPool>(PageStore*)>;
  using LogMaker = std::function<std::unique_ptr<LogWriter>(LogFile*, lsn_t end_lsn)>;
  InPlaceStore(FileSystem* files, const std::string& path, const PoolMaker& make_pool,
               const LogMaker& make_log = MakeLogWriter);

  txn_id_t Begin();
  /// These throw kInvalidArgument if there is no such cell, or the transaction is not running.
  int64_t Read(txn_id_t txn, cell_id_t cell);
  void Write(txn_id_t txn, cell_id_t cell, int64_t value);
  /// Returns once the commit is durable. If it throws, only the next recovery tells the outcome.
  void Commit(txn_id_t txn);
  /// If it throws, it may be called again.
  void Abort(txn_id_t txn);

  void Checkpoint();

  // These are for tests and pictures.
  BufferPool* GetPool() { return pool_.get(); }
  LogWriter* GetLog() { return log_.get(); }
  const LogFile& GetLogFile() const { return *log_file_; }
  /// How many pages redo had to bring up to date.
  size_t PagesRedone() const { return pages_redone_; }

 private:
  void Recover(const PoolMaker& make_pool, const LogMaker& make_log);
  void LockCell(txn_id_t txn, cell_id_t cell);
  void UnlockCells(txn_id_t txn);
  TransactionEntry EntryOf(txn_id_t txn);
  /// Keeps the transaction table in step with the log. Requires `mutex_`.
  void NoteRecord(lsn_t lsn, RecordType type, txn_id_t txn);

  CheckpointRecord DescribeState() override;
  std::vector<page_id_t> ListDirtyPages() override;
  lsn_t MoveRedoPoint() override;
  void SyncPages() override;
  void WriteDirtyPage(page_id_t page_id) override;

  lsn_t Apply(const LogRecord& record) override;
  lsn_t Append(const LogRecord& record) override;

  DiskManager disk_;
  std::unique_ptr<LogFile> log_file_;
  std::unique_ptr<LogWriter> log_;
  std::unique_ptr<PageStore> pages_;
  std::unique_ptr<BufferPool> pool_;
  size_t pages_redone_ = 0;
  Mutex checkpoint_mutex_;

  /// Guards the rest, and is held while a record is appended. It is taken after a page's latch.
  Mutex mutex_;
  lsn_t redo_lsn_ = kNoLsn;
  TransactionTable transactions_;
  txn_id_t next_txn_ = 1;
  std::map<cell_id_t, txn_id_t> lock_holders_;
};

}  // namespace tuff
