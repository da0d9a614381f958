#include "recovery/page_file.h"

#include <algorithm>

#include "common/error.h"
#include "common/logger.h"
#include "recovery/wal_rule.h"

namespace tuff {

void PageFile::Read(page_id_t page_id, char* page) const {
  std::unique_lock lock(mutex_);
  if (const auto held = held_.find(page_id); held != held_.end()) {
    std::ranges::copy(held->second, page);
    return;
  }
  lock.unlock();
  disk_.ReadPage(page_id, page);
}

void PageFile::WriteOrHold(LogWriter* log, page_id_t page_id, const char* page) {
  try {
    Write(log, page_id, page);
  } catch (const Error& error) {
    LOG_DEBUG("page {} stays in memory: {}", page_id, error.what());
    Hold(page_id, page);
  }
}

void PageFile::Hold(page_id_t page_id, const char* page) {
  const std::lock_guard lock(mutex_);
  std::copy_n(page, kPageSize, held_[page_id].data());
}

void PageFile::HoldMissing(PageImages pages) {
  const std::lock_guard lock(mutex_);
  held_.merge(pages);
}

bool PageFile::HasHeldPages() const {
  const std::lock_guard lock(mutex_);
  return !held_.empty();
}

void PageFile::WriteHeldPages(LogWriter* log) {
  while (!held_.empty()) {
    Write(log, held_.begin()->first, held_.begin()->second.data());
  }
}

void PageFile::Write(LogWriter* log, page_id_t page_id, const char* page) {
  WritePageAfterLog(log, &disk_, page_id, page);
  const std::lock_guard lock(mutex_);
  held_.erase(page_id);
}

}  // namespace tuff
