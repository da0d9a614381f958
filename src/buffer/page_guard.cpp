#include "buffer/page_guard.h"

#include "buffer/buffer_pool.h"
#include "buffer/frame.h"

namespace tuff {

page_id_t PagePin::GetPageId() const { return frame_->page_id; }

PagePin PagePin::Copy() const { return BufferPool::Pin(frame_.get()); }

void PagePin::Unpin::operator()(Frame* frame) const { BufferPool::Unpin(frame); }

ReadPageGuard::ReadPageGuard(PagePin pin) : pin_(std::move(pin)), data_(pin_.frame_->bytes) {
  pin_.frame_->latch.LockShared();
  latch_.reset(pin_.frame_.get());
}

ReadPageGuard& ReadPageGuard::operator=(ReadPageGuard&& other) noexcept {
  latch_ = std::move(other.latch_);  // The old latch goes before the old pin.
  pin_ = std::move(other.pin_);
  data_ = other.data_;
  return *this;
}

PagePin ReadPageGuard::Unlatch() && {
  latch_.reset();
  return std::move(pin_);
}

void ReadPageGuard::Unlock::operator()(Frame* frame) const { frame->latch.UnlockShared(); }

WritePageGuard::WritePageGuard(BufferPool* pool, PagePin pin)
    : pool_(pool), pin_(std::move(pin)), data_(pin_.frame_->bytes) {
  pin_.frame_->latch.Lock();
  latch_.reset(pin_.frame_.get());
}

WritePageGuard& WritePageGuard::operator=(WritePageGuard&& other) noexcept {
  latch_ = std::move(other.latch_);  // The old latch goes before the old pin.
  pin_ = std::move(other.pin_);
  pool_ = other.pool_;
  data_ = other.data_;
  marked_dirty_ = other.marked_dirty_;
  return *this;
}

char* WritePageGuard::MutableData() {
  if (!marked_dirty_) {
    pool_->MarkDirty(pin_.frame_.get());
    marked_dirty_ = true;
  }
  return data_;
}

bool WritePageGuard::IsOnlyPin() const { return pin_.frame_->pins == 1; }

void WritePageGuard::Unlock::operator()(Frame* frame) const { frame->latch.Unlock(); }

}  // namespace tuff
