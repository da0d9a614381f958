#include "buffer/change_tracker.h"

#include <algorithm>
#include <span>

#include "buffer/frame.h"

namespace tuff {

ChangeTracker::ChangeTracker(LoggedPageStore* log, DirtyPageTable* dirty_pages)
    : log_(log), dirty_pages_(dirty_pages) {
  log->Attach(this);
}

void ChangeTracker::BeginChange(Frame* frame) {
  const std::lock_guard lock(mutex_);
  TrackedPage* page = Find(frame->GetPageId());
  if (page == nullptr) {
    pages_.resize(std::max(pages_.size(), count_ + 1));
    changes_.reserve(pages_.size());
    page = &pages_[count_++];
    page->frame = frame;
  }
  std::copy_n(frame->Data(), kPageSize,
              (page->has_finished_changes ? page->finished : page->logged)->data());
  page->writer = std::this_thread::get_id();
  frame->is_changing_.store(true, std::memory_order_relaxed);
}

void ChangeTracker::FinishChange(Frame* frame) {
  const std::lock_guard lock(mutex_);
  Finish(frame);
}

void ChangeTracker::FinishUnlatchedChange(Frame* frame) {
  const std::lock_guard lock(mutex_);
  const TrackedPage* page = Find(frame->GetPageId());
  if (page != nullptr && page->writer == std::this_thread::get_id() &&
      !frame->GetLatch().IsLocked()) {
    Finish(frame);
  }
}

void ChangeTracker::LogFinishedChanges() {
  const std::lock_guard lock(mutex_);
  Log();
}

bool ChangeTracker::CopyIfDirty(page_id_t page_id, char* copy) {
  const std::lock_guard lock(mutex_);
  if (const TrackedPage* page = Find(page_id); page != nullptr && page->has_finished_changes) {
    Log();
  }
  // A page that is not tracked keeps still, since a change would have to begin here.
  const TrackedPage* page = Find(page_id);
  return dirty_pages_->Visit(page_id, [&](Frame* frame) {
    std::copy_n(page != nullptr ? page->logged->data() : frame->Data(), kPageSize, copy);
    return true;
  });
}

void ChangeTracker::NoteWritten(page_id_t page_id, lsn_t lsn) {
  const std::lock_guard lock(mutex_);
  if (Find(page_id) == nullptr) {
    dirty_pages_->Visit(page_id, [&](Frame* frame) {
      const bool stays_dirty = kPageLsnField.Get(frame->Data()) != lsn;
      frame->is_dirty_.Store(stays_dirty);
      return stays_dirty;
    });
  }
}

ChangeTracker::TrackedPage* ChangeTracker::Find(page_id_t page_id) {
  for (TrackedPage& page : std::span(pages_).first(count_)) {
    if (page.frame->GetPageId() == page_id) {
      return &page;
    }
  }
  return nullptr;
}

void ChangeTracker::Finish(Frame* frame) {
  const std::thread::id this_thread = std::this_thread::get_id();
  for (TrackedPage& page : std::span(pages_).first(count_)) {
    if (page.frame == frame) {
      page.has_finished_changes = true;
      page.writer = {};
    } else if (page.writer == this_thread) {
      // The thread may go on changing this one, through a pointer that it has kept.
      page.has_finished_changes = true;
      std::copy_n(page.frame->Data(), kPageSize, page.finished->data());
    }
  }
  frame->is_changing_.store(false, std::memory_order_relaxed);
  if (count_ >= kMostUnloggedPages) {
    Log();
  }
}

void ChangeTracker::Log() {
  changes_.clear();
  for (const TrackedPage& page : std::span(pages_).first(count_)) {
    if (page.has_finished_changes) {
      changes_.push_back({page.frame->GetPageId(), page.logged->data(),
                          page.HasWriter() ? page.finished->data() : page.frame->Data()});
    }
  }
  log_->LogPages(changes_);

  size_t kept = 0;
  for (TrackedPage& page : std::span(pages_).first(count_)) {
    if (std::exchange(page.has_finished_changes, false) && page.HasWriter()) {
      std::swap(page.logged, page.finished);
      kPageLsnField.Set(page.frame->Data(), kPageLsnField.Get(page.logged->data()));
    }
    if (page.HasWriter()) {
      std::swap(page, pages_[kept++]);
    }
  }
  count_ = kept;
}

}  // namespace tuff
