// How a LoggedPageStore moves pages, and logs changes and commits.

#include "recovery/logged_page_store.h"

#include <algorithm>

#include "common/assert.h"
#include "common/error.h"
#include "recovery/store_recovery.h"

namespace tuff {

void LoggedPageStore::ReadPage(page_id_t page_id, char* page) {
  std::unique_lock lock(mutex_);
  const bool was_cut_off = page_id >= allocation_.page_count;
  lock.unlock();
  if (was_cut_off) {
    std::fill_n(page, kPageSize, '\0');  // The allocator is about to use it again.
  } else {
    file_.Read(page_id, page);
  }
}

void LoggedPageStore::WritePage(page_id_t page_id, const char* page) {
  WriteLatestVersion(page_id, page);
  if (file_.HasHeldPages() && access_ == Access::kReadWrite) {
    needs_preparing_.Store(true);
  }
}

std::optional<lsn_t> LoggedPageStore::WriteLatestVersion(page_id_t page_id, const char* page) {
  const std::lock_guard writing(write_mutex_);
  PageBytes copy;
  if (pages_->CopyIfDirty(page_id, copy.data())) {
    page = copy.data();
  } else if (page == nullptr) {
    return std::nullopt;
  }
  if (!is_started_.Load() || HasFailed()) {
    file_.Hold(page_id, page);
    return std::nullopt;
  }
  file_.WriteOrHold(log_.get(), page_id, page);
  return kPageLsnField.Get(page);
}

void LoggedPageStore::Prepare() {
  RequireWritable();
  Start();
  if (file_.HasHeldPages()) {
    const std::lock_guard writing(write_mutex_);
    file_.WriteHeldPages(log_.get());
  }
  // This runs once for each block of the log, so a large transaction keeps little of it in memory.
  log_->Write(log_->GetEndLsn());
  CheckpointFrom(2 * checkpoint_bytes_);
  try {
    log_file_->Reserve(log_->GetEndLsn() + kLogMargin);
  } catch (const Error&) {
    CheckpointFrom(1);
    log_file_->Reserve(log_->GetEndLsn() + kLogMargin);
  }
  const std::lock_guard lock(mutex_);
  UpdateFlags();
}

void LoggedPageStore::LogPages(std::span<const ChangedPage> pages) noexcept {
  const std::lock_guard lock(mutex_);
  const bool has_allocation = allocation_ != logged_allocation_;
  if (access_ == Access::kReadOnly || (pages.empty() && !has_allocation)) {
    return;
  }
  try {
    TUFF_ASSERT(is_started_.Load(), "PrepareToChange comes before a change");
    LogRecord record{.durable_lsn = log_->GetDurableLsn()};
    if (has_allocation) {
      record.type = RecordType::kAllocation;
      record.data = EncodeHeader(logged_allocation_ = allocation_);
    }
    const lsn_t start = log_->GetEndLsn();
    LogChanges(log_.get(), redo_lsn_, std::move(record), pages);
    const uint64_t new_pages = std::ranges::count_if(pages, [&](const ChangedPage& page) {
      return kPageLsnField.Get(page.before) < redo_lsn_ && kPageLsnField.Get(page.after) >= start;
    });
    work_ += std::max(log_->GetEndLsn() - start, new_pages * kPageSize);
    UpdateFlags();
  } catch (const std::exception& error) {
    breakage_ = error.what();
    is_broken_.Store(true);
    needs_preparing_.Store(true);
  }
}

void LoggedPageStore::ReservePages(page_id_t page_count) {
  if (page_count <= reserved_pages_ || access_ == Access::kReadOnly) {
    return;
  }
  constexpr page_id_t kMostSparePages = 1024;
  page_id_t wanted = page_count + std::min({page_count / 8, kMostSparePages, ~page_count});
  try {
    file_.GetDisk().ReservePages(reserved_pages_, wanted);
  } catch (const Error&) {
    wanted = page_count;
    file_.GetDisk().ReservePages(reserved_pages_, wanted);
  }
  reserved_pages_ = wanted;
}

void LoggedPageStore::NoteAllocation(page_id_t page_count, page_id_t first_free_page) {
  const std::lock_guard lock(mutex_);
  allocation_ = {page_count, first_free_page};
}

void LoggedPageStore::RequireWritable() const {
  const std::string& path = file_.GetDisk().GetPath();
  if (access_ == Access::kReadOnly) {
    throw Error(ErrorCode::kIo, "{} is open only for reading", path);
  }
  if (HasFailed()) {
    const std::lock_guard lock(mutex_);
    throw Error(ErrorCode::kIo, "{} takes no more changes since {}: open it again", path,
                breakage_.empty() ? "a sync failed" : "one was not logged (" + breakage_ + ")");
  }
}

void LoggedPageStore::LogBegin(txn_id_t txn) { Append({.type = RecordType::kBegin, .txn = txn}); }

void LoggedPageStore::LogCommit(txn_id_t txn, std::string data, bool sync,
                                FunctionRef<void()> take_back) {
  pages_->LogFinishedChanges();
  RequireWritable();
  const lsn_t lsn = Append({.type = RecordType::kCommit, .txn = txn, .data = std::move(data)});
  try {
    sync ? log_->Flush(lsn) : log_->Write(lsn);
  } catch (const Error& error) {
    // The record may still reach the disk, so only a durable abort settles the outcome.
    take_back();
    try {
      log_->Flush(Append({.type = RecordType::kAbort, .txn = txn}));
    } catch (const Error&) {
      throw Error(ErrorCode::kIo,
                  "{}. Open the database again to see whether the last commit was kept",
                  error.what());
    }
    throw;
  }
}

bool LoggedPageStore::HasFailed() const {
  return is_broken_.Load() || file_.GetDisk().HasFailed() ||
         (is_started_.Load() && log_file_->HasFailed());
}

lsn_t LoggedPageStore::Append(LogRecord record) {
  const std::lock_guard lock(mutex_);
  record.durable_lsn = log_->GetDurableLsn();
  const lsn_t lsn = log_->Append(record);
  work_ += log_->GetEndLsn() - lsn;
  UpdateFlags();
  return lsn;
}

void LoggedPageStore::UpdateFlags() {
  const uint64_t work = work_ - work_at_checkpoint_;
  is_checkpoint_due_.Store(work >= checkpoint_bytes_);
  needs_preparing_.Store(work >= 2 * checkpoint_bytes_ || HasFailed() || file_.HasHeldPages() ||
                         log_->GetEndLsn() + kLogMargin > log_file_->GetReservedEnd());
}

}  // namespace tuff
