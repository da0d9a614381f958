#include "buffer/frame.h"

#include "buffer/change_tracker.h"
#include "buffer/dirty_page_table.h"
#include "common/assert.h"

namespace tuff {

Frame::Frame(frame_id_t id, char* bytes, DirtyPageTable* dirty_pages, ChangeTracker* tracker)
    : id_(id), bytes_(bytes), dirty_pages_(dirty_pages), tracker_(tracker) {
  if (tracker != nullptr) {
    latch_.SetObserver(this);
  }
}

void Frame::RequireClean() const {
  const Scheduler::Scope one_step(nullptr);
  TUFF_ASSERT(!IsDirty(), "a dirty frame cannot be given another page");
}

void Frame::SetDirty(bool is_dirty) {
  if (is_dirty) {
    TUFF_ASSERT(page_id_ != kNoPage, "a frame without a page cannot be dirty");
    dirty_pages_->Add(page_id_, this);
  } else {
    dirty_pages_->Remove(page_id_);
  }
  is_dirty_.Store(is_dirty);
}

void Frame::BeginChange() {
  if (!IsChanging()) {
    tracker_->BeginChange(this);
  }
}

void Frame::BeforeUnlock() {
  if (IsChanging()) {
    tracker_->FinishChange(this);
  }
}

}  // namespace tuff
