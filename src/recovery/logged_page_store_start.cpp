// How a LoggedPageStore opens its files, starts its log, and closes them.

#include <unistd.h>

#include <algorithm>

#include "common/error.h"
#include "recovery/logged_page_store.h"
#include "recovery/store_recovery.h"

namespace tuff {
namespace {

/// Unguessable, so that neither an earlier log nor text in a row can pass for a record.
log_id_t DrawLogId() {
  log_id_t id = kNoLog;
  if (::getentropy(&id, sizeof(id)) != 0) {
    throw Error(ErrorCode::kIo, "cannot draw a random id for the log");
  }
  return id | 1;
}

}  // namespace

LoggedPageStore::LoggedPageStore(FileSystem* files, std::unique_ptr<File> file, Access access,
                                 uint64_t checkpoint_bytes)
    : files_(files),
      file_(std::move(file)),
      log_path_(LogPathOf(files, file_.GetDisk().GetPath())),
      access_(access),
      checkpoint_bytes_(std::clamp<uint64_t>(checkpoint_bytes, 1, UINT64_MAX / 2)),
      commit_record_source_([this] { return opening_header_.commit_record; }),
      needs_preparing_(access == Access::kReadWrite) {
  const DiskManager& disk = file_.GetDisk();
  if (access == Access::kReadOnly && disk.IsEmpty()) {
    throw Error(ErrorCode::kCorruption, "{} is empty, so it is not a Tuff database yet",
                disk.GetPath());
  }
  log_file_ = OpenNeededLog(files, disk, access);
  was_recovered_ = log_file_ != nullptr;
  if (was_recovered_) {
    RecoveredStore recovered = RecoverStore(*log_file_, disk);
    opening_header_ = std::move(recovered.header);
    redo_lsn_ = recovered.redo_lsn;
    work_ = std::max(opening_header_.next_lsn - redo_lsn_, recovered.pages.size() * kPageSize);
    file_.HoldMissing(std::move(recovered.pages));
  } else {
    opening_header_ = disk.ReadHeader();
  }
  reserved_pages_ = opening_header_.page_count;
  allocation_ = logged_allocation_ = {opening_header_.page_count, opening_header_.first_free_page};
}

void LoggedPageStore::SetCommitRecordSource(std::function<std::string()> source) {
  commit_record_source_ = std::move(source);
}

void LoggedPageStore::ScanRecoveredLog(RecordVisitor visit) const {
  ScanLog(*log_file_, redo_lsn_, visit);
}

void LoggedPageStore::Start() {
  if (is_started_.Load()) {
    return;
  }
  const std::lock_guard only_checkpoint(checkpoint_mutex_);
  if (is_started_.Load()) {
    return;
  }
  if (log_file_ == nullptr) {
    CreateLog();
  } else if (log_ == nullptr) {
    log_file_->Repair(opening_header_.next_lsn);
    log_ = MakeLogWriter(log_file_.get(), opening_header_.next_lsn);
  }
  file_.GetDisk().DependOnLog(log_file_->GetId());
  is_started_.Store(true);
}

void LoggedPageStore::CreateLog() {
  // A log that an earlier process left is made anew, since its name may not be durable.
  RemoveLeftoverLog();
  const auto block_size = std::clamp<uint64_t>(checkpoint_bytes_ / 16, 16 << 10, 64 << 10);
  const lsn_t start = opening_header_.next_lsn;
  try {
    log_file_ =
        LogFile::Create(files_->CreateBeside(files_->Resolve(file_.GetDisk().GetPath()), log_path_),
                        DrawLogId(), start, static_cast<uint32_t>(block_size));
    // With this much, writers can go on from checkpoint to checkpoint even if it never grows.
    log_file_->Reserve(start + 2 * kLogMargin + block_size);
    log_ = MakeLogWriter(log_file_.get(), start);
    TakeCheckpoint(this, log_.get(), log_file_.get());
  } catch (const Error&) {
    log_.reset();
    if (std::exchange(log_file_, nullptr) != nullptr) {
      files_->Remove(log_path_);
    }
    throw;
  }
}

void LoggedPageStore::RemoveLeftoverLog() {
  const std::unique_ptr<File> leftover = files_->OpenIfPresent(log_path_, Access::kReadOnly);
  if (leftover == nullptr) {
    return;
  }
  LogFile::RequireReplaceable(*leftover);
  // The system's cache may show a step 5 that the disk lacks, or the renaming that ends an upgrade.
  // On the disk, the file would then still need that log.
  if (!file_.GetDisk().IsEmpty()) {
    file_.GetDisk().WriteHeader(opening_header_);
    files_->SyncDirectoryOf(log_path_);
  }
  files_->Remove(log_path_);
}

void LoggedPageStore::Close(std::string commit_record) {
  if (log_file_ == nullptr) {
    return;
  }
  RequireWritable();
  Start();
  pages_->LogFinishedChanges();
  log_->Flush(log_->GetEndLsn());
  for (const page_id_t page_id : ListDirtyPages()) {
    WriteDirtyPage(page_id);
  }
  RequireWritable();
  file_.WriteHeldPages(log_.get());

  const FileHeader header{allocation_.page_count, allocation_.first_free_page,
                          std::move(commit_record), log_->GetEndLsn()};
  file_.GetDisk().ShrinkTo(header.page_count);
  file_.GetDisk().WriteHeader(header);
  files_->Remove(log_path_);
}

}  // namespace tuff
