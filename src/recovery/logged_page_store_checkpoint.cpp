// When a LoggedPageStore takes a checkpoint, and what it gives to one.

#include "common/error.h"
#include "common/logger.h"
#include "recovery/logged_page_store.h"
#include "recovery/store_recovery.h"

namespace tuff {

void LoggedPageStore::CheckpointIfDue() noexcept {
  if (!is_checkpoint_due_.Load() || is_checkpoint_claimed_.Exchange(true)) {
    return;
  }
  try {
    CheckpointFrom(checkpoint_bytes_);
  } catch (const std::exception& error) {
    LOG_DEBUG("a checkpoint was put off: {}", error.what());
  }
  is_checkpoint_claimed_.Store(false);
}

void LoggedPageStore::Checkpoint() {
  RequireWritable();
  Start();
  CheckpointFrom(0);
}

void LoggedPageStore::ShrinkFile() {
  Checkpoint();
  log_->Flush(log_->GetEndLsn());  // No recovery may count the pages that are cut off.
  const std::lock_guard writing(write_mutex_);
  reserved_pages_ = allocation_.page_count;
  file_.GetDisk().ShrinkTo(reserved_pages_);
}

lsn_t LoggedPageStore::GetRedoLsn() const {
  const std::lock_guard lock(mutex_);
  return redo_lsn_;
}

void LoggedPageStore::CheckpointFrom(uint64_t least_work) {
  const auto has_enough_work = [&] {
    const std::lock_guard lock(mutex_);
    return work_ - work_at_checkpoint_ >= least_work;
  };
  if (!has_enough_work()) {
    return;
  }
  const std::lock_guard only_checkpoint(checkpoint_mutex_);
  if (!has_enough_work()) {
    return;  // Another thread has taken one meanwhile.
  }
  RequireWritable();
  TakeCheckpoint(this, log_.get(), log_file_.get());
  const std::lock_guard lock(mutex_);
  work_at_checkpoint_ = work_at_redo_point_;
  UpdateFlags();
}

lsn_t LoggedPageStore::MoveRedoPoint() {
  pages_->LogFinishedChanges();
  const std::lock_guard lock(mutex_);
  redo_lsn_ = log_->GetEndLsn();
  allocation_at_redo_point_ = logged_allocation_;
  work_at_redo_point_ = work_;
  return redo_lsn_;
}

void LoggedPageStore::WriteDirtyPage(page_id_t page_id) {
  if (const std::optional<lsn_t> lsn = WriteLatestVersion(page_id, nullptr)) {
    pages_->NoteWritten(page_id, *lsn);
  }
}

void LoggedPageStore::SyncPages() {
  std::unique_lock writing(write_mutex_);
  RequireWritable();
  file_.WriteHeldPages(log_.get());
  writing.unlock();
  try {
    file_.GetDisk().Sync();
  } catch (const Error&) {
    // The system may forget the pages that it could not write, and show their old selves again.
    writing.lock();
    if (is_started_.Load()) {
      file_.HoldMissing(RecoverStore(*log_file_, file_.GetDisk()).pages);
    }
    throw;
  }
}

CheckpointRecord LoggedPageStore::DescribeState() {
  std::string commit_record = commit_record_source_();
  // The commit record may rely on any change so far, such as a sweep that removed some stamps.
  pages_->LogFinishedChanges();
  RequireWritable();
  const std::lock_guard lock(mutex_);
  return {.data =
              EncodeHeader({allocation_at_redo_point_.page_count,
                            allocation_at_redo_point_.first_free_page, std::move(commit_record)})};
}

}  // namespace tuff
