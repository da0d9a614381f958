#include "recovery/logged_page_store.h"

#include "common/assert.h"
#include "common/error.h"

namespace tuff {

LoggedPageStore::LoggedPageStore(FileSystem* files, std::unique_ptr<File> file, Access access,
                                 uint64_t checkpoint_bytes)
    : files_(files),
      disk_(std::move(file)),
      resolved_path_(files->Resolve(disk_.GetPath())),
      log_path_(resolved_path_ + "-wal"),
      checkpoint_bytes_(checkpoint_bytes) {
  if (access == Access::kReadOnly && disk_.IsEmpty()) {
    throw Error(ErrorCode::kCorruption, "{} is empty, so it is not a Tuff database yet",
                disk_.GetPath());
  }
  const std::optional<log_id_t> log_id = disk_.ReadLogId();
  last_header_ = log_id == kNoLog ? disk_.ReadHeader() : RecoverFromLog(log_id, access);
}

FileHeader LoggedPageStore::RecoverFromLog(std::optional<log_id_t> log_id, Access access) {
  std::optional<FileHeader> header;
  if (std::unique_ptr<File> file = files_->OpenIfPresent(log_path_, access)) {
    header = log_.emplace(std::move(file)).Recover();
  }
  if (!log_id && !header) {
    return disk_.ReadHeader();  // No crash explains the header, so this throws what is wrong.
  }
  if (!header || (log_id && log_id != log_->GetId())) {
    const char* fault = header ? "belongs to another database or an earlier time" : "is damaged";
    throw Error(ErrorCode::kCorruption,
                "{} was not closed, so its latest commits are in {}, and that file {}",
                disk_.GetPath(), log_path_, log_ ? fault : "is missing");
  }
  for (uint64_t page = std::max<uint64_t>(disk_.SizeInPages(), 1); page < header->page_count;
       ++page) {
    if (!log_->Contains(static_cast<page_id_t>(page))) {
      throw Error(ErrorCode::kCorruption, "{} is truncated: page {} is missing", disk_.GetPath(),
                  page);
    }
  }
  phase_ = Phase::kRecovered;
  return *header;
}

void LoggedPageStore::ReadPage(page_id_t page_id, char* page) {
  const std::lock_guard lock(mutex_);
  if (phase_ != Phase::kFileIsWhole && log_->Contains(page_id)) {
    log_->ReadPage(page_id, page);
  } else {
    disk_.ReadPage(page_id, page);
  }
}

void LoggedPageStore::WritePage(page_id_t page_id, const char* page) {
  const std::lock_guard writing(write_mutex_);
  PrepareToWrite();
  const std::lock_guard lock(mutex_);
  log_->AddPage(page_id, page);
}

bool LoggedPageStore::HasUncommittedPages() const {
  const std::lock_guard lock(mutex_);
  return phase_ != Phase::kFileIsWhole && log_->HasUncommittedPages();
}

commit_number_t LoggedPageStore::Commit(const FileHeader& header) {
  RequireWritable();
  PrepareToWrite();
  std::unique_lock lock(mutex_);
  log_->AddCommit(header, synced_size_);
  last_header_ = header;
  committed_size_ = log_->Size();
  const commit_number_t commit = ++commits_;
  const bool is_first = std::exchange(phase_, Phase::kLogCounts) == Phase::kLogStarted;
  lock.unlock();

  if (is_first) {
    Sync(commit);
    WithoutRetry([&] { disk_.DependOnLog(log_->GetId()); });
  }
  return commit;
}

void LoggedPageStore::Sync(commit_number_t commit) {
  const std::lock_guard syncing(sync_mutex_);
  if (synced_commits_ >= commit) {
    return;
  }
  std::unique_lock lock(mutex_);
  const auto [commits, size] = std::pair(commits_, committed_size_);
  lock.unlock();

  WithoutRetry([&] { log_->Sync(); });
  synced_commits_ = commits;
  lock.lock();
  synced_size_ = size;
}

bool LoggedPageStore::WantsCheckpoint() const {
  const std::lock_guard lock(mutex_);
  return phase_ == Phase::kRecovered ||
         (phase_ == Phase::kLogCounts && log_->Size() >= checkpoint_bytes_);
}

void LoggedPageStore::Checkpoint() {
  if (phase_ == Phase::kFileIsWhole) {
    return;
  }
  RequireWritable();
  TUFF_ASSERT(!log_->HasUncommittedPages(), "a commit comes just before a checkpoint");
  if (phase_ == Phase::kRecovered) {
    SecureRecoveredLog();
  }
  Sync(commits_);

  // Nothing changes the log meanwhile, and readers find these pages there, so no lock is needed.
  PageBytes page;
  for (const page_id_t page_id : log_->ListPages()) {
    log_->ReadPage(page_id, page.data());
    disk_.WritePage(page_id, page.data());
  }
  WithoutRetry([&] { disk_.WriteHeader(last_header_); });
  {
    const std::lock_guard lock(mutex_);
    phase_ = Phase::kFileIsWhole;
  }
  // Writing over old frames syncs faster than growing a file, so a log of the usual size is kept.
  log_->ShrinkTo(2 * checkpoint_bytes_);
}

void LoggedPageStore::Close() {
  Checkpoint();
  if (log_) {
    files_->Remove(log_path_);
  }
}

void LoggedPageStore::SecureRecoveredLog() {
  log_->RewriteUnsyncedCommits();
  WithoutRetry([&] {
    log_->Sync();
    disk_.DependOnLog(log_->GetId());
  });
}

void LoggedPageStore::RemoveLeftoverLog() {
  const std::unique_ptr<File> leftover = files_->OpenIfPresent(log_path_, Access::kReadOnly);
  if (leftover == nullptr) {
    return;
  }
  WriteAheadLog::RequireReplaceable(*leftover);
  if (!disk_.IsEmpty()) {
    WithoutRetry([&] { disk_.WriteHeader(last_header_); });
    files_->SyncDirectoryOf(resolved_path_);
  }
  files_->Remove(log_path_);
}

void LoggedPageStore::PrepareToWrite() {
  if (phase_ == Phase::kRecovered) {
    Checkpoint();
  }
  if (phase_ != Phase::kFileIsWhole) {
    return;
  }
  if (!log_) {
    // A log that an earlier process left is made anew, since its name may not be durable.
    RemoveLeftoverLog();
    log_.emplace(files_->CreateBeside(resolved_path_, log_path_));
  }
  const std::lock_guard lock(mutex_);
  log_->Restart();
  phase_ = Phase::kLogStarted;
  synced_size_ = 0;
}

void LoggedPageStore::WithoutRetry(FunctionRef<void()> work) {
  RequireWritable();
  try {
    work();
  } catch (const Error& error) {
    has_failed_ = true;
    throw Error(ErrorCode::kIo,
                "{}. Open the database again to see whether the last commit was kept",
                error.what());
  }
}

void LoggedPageStore::RequireWritable() const {
  if (has_failed_) {
    throw Error(ErrorCode::kIo, "{} takes no more changes since a sync failed: open it again",
                disk_.GetPath());
  }
}

}  // namespace tuff
