#include "buffer/dirty_page_table.h"

#include "sync/scheduler.h"

namespace tuff {

// Each call is a single step for a test's scheduler, which would learn nothing from its insides.

void DirtyPageTable::Add(page_id_t page_id, Frame* frame) {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  pages_[page_id] = frame;
}

void DirtyPageTable::Remove(page_id_t page_id) {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  pages_.erase(page_id);
}

std::vector<page_id_t> DirtyPageTable::List() const {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  std::vector<page_id_t> page_ids;
  page_ids.reserve(pages_.size());
  for (const auto& page_and_frame : pages_) {
    page_ids.push_back(page_and_frame.first);
  }
  return page_ids;
}

bool DirtyPageTable::Visit(page_id_t page_id, FunctionRef<bool(Frame*)> visit) {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  const auto page = pages_.find(page_id);
  if (page == pages_.end()) {
    return false;
  }
  if (!visit(page->second)) {
    pages_.erase(page);
  }
  return true;
}

}  // namespace tuff
