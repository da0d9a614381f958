#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "common/function_ref.h"
#include "recovery/page_store.h"
#include "recovery/write_ahead_log.h"

namespace tuff {

/// A database file, and beside it a log with the suffix "-wal". The two go round a cycle, in which
/// each step is synced before the next begins:
///
/// 1. The file is whole, and says that it needs no log. Whatever log there is does not count.
/// 2. Pages and a first commit go to the log.
/// 3. The file is marked with the log's id. From now on it is refused without that log.
/// 4. More commits go to the log. The file does not change.
/// 5. A checkpoint copies the log's pages into the file. A crash leaves old, new and torn pages
///    there, but the log still has a good image of each.
/// 6. The file gets the last commit's header, without the mark.
///
/// A crash in step 3 or 6 can tear the file's header. The log is whole then, and stands in for it.
///
/// If a process is killed or a sync fails, the next process reads from the system's cache what the
/// disk may lack. So it repeats the steps that it finds done before it builds on them.
///
/// A write that fails can be tried again. A sync that fails cannot, because the system may have
/// dropped the data and report success the next time. So after one, the store only reads.
class LoggedPageStore final : public PageStore {
 public:
  /// Opens or creates the file, and reads its log if it needs one. It writes nothing. Throws kIo if
  /// the file cannot be opened or is in use, and kCorruption if file or log is not whole.
  LoggedPageStore(FileSystem* files, const std::string& path, Access access,
                  uint64_t checkpoint_bytes)
      : LoggedPageStore(files, files->OpenExclusive(path, access), access, checkpoint_bytes) {}
  /// The same for a file that is open and locked already.
  LoggedPageStore(FileSystem* files, std::unique_ptr<File> file, Access access,
                  uint64_t checkpoint_bytes);

  FileHeader GetHeader() const override { return last_header_; }
  void ReadPage(page_id_t page_id, char* page) override;
  void WritePage(page_id_t page_id, const char* page) override;

  bool IsPersistent() const override { return true; }
  bool HasUncommittedPages() const override;
  commit_number_t Commit(const FileHeader& header) override;
  void Sync(commit_number_t commit) override;
  bool WantsCheckpoint() const override;
  void Checkpoint() override;
  void Close() override;

 private:
  enum class Phase {
    kFileIsWhole,  // Step 1.
    kLogStarted,   // Step 2.
    kLogCounts,    // Steps 4 and 5.
    kRecovered,    // The log counts, but is an earlier process's and takes no more frames.
  };

  /// `log_id` is what the file's header says, if it is readable.
  FileHeader RecoverFromLog(std::optional<log_id_t> log_id, Access access);
  /// Repeats steps 2 to 4, on which a checkpoint builds.
  void SecureRecoveredLog();
  /// Repeats step 6 first, since on the disk the file may still need that log. So may a file that
  /// an upgrade has replaced, until the directory is synced.
  void RemoveLeftoverLog();
  /// Brings the store to kLogStarted or kLogCounts.
  void PrepareToWrite();
  /// If `work` throws, what is on the disk is unknown, and the store writes no more.
  void WithoutRetry(FunctionRef<void()> work);
  void RequireWritable() const;

  FileSystem* const files_;
  DiskManager disk_;
  const std::string resolved_path_;
  const std::string log_path_;
  const uint64_t checkpoint_bytes_;
  FileHeader last_header_;
  std::atomic<bool> has_failed_ = false;

  /// Held while a page is written, which may first start a new log. It is taken first.
  std::mutex write_mutex_;

  /// Held during a sync of the log, and taken before `mutex_`.
  std::mutex sync_mutex_;
  commit_number_t synced_commits_ = 0;

  /// Guards the rest. Readers need it, so it is never held during a sync.
  mutable std::mutex mutex_;
  Phase phase_ = Phase::kFileIsWhole;
  std::optional<WriteAheadLog> log_;
  commit_number_t commits_ = 0;
  uint64_t committed_size_ = 0;  // Of the log, up to its last commit.
  uint64_t synced_size_ = 0;
};

}  // namespace tuff
