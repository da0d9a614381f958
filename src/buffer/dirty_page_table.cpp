#include "buffer/dirty_page_table.h"

#include "sync/scheduler.h"

namespace tuff {

// Each call is a single step for a test's scheduler, which would learn nothing from its insides.

void DirtyPageTable::Add(page_id_t page_id) {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  pages_.insert(page_id);
}

void DirtyPageTable::Remove(page_id_t page_id) {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  pages_.erase(page_id);
}

std::vector<page_id_t> DirtyPageTable::List() const {
  const Scheduler::Scope one_step(nullptr);
  const std::lock_guard lock(mutex_);
  return {pages_.begin(), pages_.end()};
}

}  // namespace tuff
