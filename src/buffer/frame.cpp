#include "buffer/frame.h"

#include "buffer/dirty_page_table.h"
#include "common/assert.h"

namespace tuff {

void Frame::RequireClean() const {
  const Scheduler::Scope one_step(nullptr);
  TUFF_ASSERT(!IsDirty(), "a dirty frame cannot be given another page");
}

void Frame::SetDirty(bool is_dirty) {
  if (is_dirty) {
    TUFF_ASSERT(page_id_ != kNoPage, "a frame without a page cannot be dirty");
    dirty_pages_->Add(page_id_);
  } else {
    dirty_pages_->Remove(page_id_);
  }
  is_dirty_.Store(is_dirty);
}

}  // namespace tuff
