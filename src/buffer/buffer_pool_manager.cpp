#include "buffer/buffer_pool_manager.h"

#include <algorithm>
#include <utility>

#include "common/error.h"

namespace tuff {

std::unique_ptr<BufferPool> MakeBufferPool(PageStore* store, size_t capacity,
                                           std::unique_ptr<Replacer> replacer) {
  return std::make_unique<BufferPoolManager>(store, capacity, std::move(replacer));
}

BufferPoolManager::BufferPoolManager(PageStore* store, size_t capacity,
                                     std::unique_ptr<Replacer> replacer)
    : BufferPool(store, capacity), replacer_(std::move(replacer)) {}

PagePin BufferPoolManager::PinPage(page_id_t page_id) {
  // BEGIN SOLUTION(buffer_pool)
  return PinOrLoad(page_id, [&](char* bytes) { GetStore().ReadPage(page_id, bytes); });
  // END SOLUTION
}

PagePin BufferPoolManager::PinNewPage(page_id_t page_id) {
  // BEGIN SOLUTION(buffer_pool)
  PagePin pin = PinOrLoad(page_id, [](char* bytes) { std::fill_n(bytes, kPageSize, '\0'); });
  pin.GetFrame()->MarkDirty();
  return pin;
  // END SOLUTION
}

void BufferPoolManager::FlushPage(page_id_t page_id) {
  // BEGIN SOLUTION(buffer_pool)
  std::unique_lock lock(mutex_);
  Frame* frame = AwaitFrameOf(page_id, lock);
  if (frame == nullptr) {
    return;
  }
  PagePin pin(frame);
  lock.unlock();

  // A shared latch would keep the page still, but would let two flushes write it at once.
  const WritePageGuard guard(std::move(pin));
  WriteBack(frame);
  // END SOLUTION
}

// BEGIN SOLUTION(buffer_pool)
const char* BufferPoolManager::Locate(page_id_t page_id) const {
  const std::lock_guard lock(mutex_);
  const Frame* frame = LookUp(page_id);
  return frame != nullptr ? frame->Data() : nullptr;
}

PagePin BufferPoolManager::PinOrLoad(page_id_t page_id, FunctionRef<void(char*)> fill) {
  std::unique_lock lock(mutex_);
  if (Frame* frame = AwaitFrameOf(page_id, lock)) {
    replacer_->RecordHit(frame->GetId());
    return PagePin(frame);
  }

  page_table_.resize(std::max<size_t>(page_table_.size(), page_id + 1));
  Frame* frame = TakeFrame();
  const page_id_t old_page_id = frame->GetPageId();
  page_table_[page_id] = frame;
  is_busy_[frame->GetId()] = true;
  lock.unlock();

  try {
    WriteBack(frame);
    frame->SetPageId(kNoPage);
    fill(frame->Data());
    frame->SetPageId(page_id);
  } catch (...) {
    lock.lock();
    FinishLoad(frame, old_page_id, page_id);
    throw;
  }

  lock.lock();
  FinishLoad(frame, old_page_id, page_id);
  replacer_->RecordLoad(frame->GetId(), page_id);
  return PagePin(frame);
}

void BufferPoolManager::WriteBack(Frame* frame) {
  if (frame->IsDirty()) {
    GetStore().WritePage(frame->GetPageId(), frame->Data());
    frame->MarkClean();
  }
}

Frame* BufferPoolManager::LookUp(page_id_t page_id) const {
  return page_id < page_table_.size() ? page_table_[page_id] : nullptr;
}

Frame* BufferPoolManager::AwaitFrameOf(page_id_t page_id, std::unique_lock<Mutex>& lock) {
  Frame* frame = LookUp(page_id);
  while (frame != nullptr && is_busy_[frame->GetId()]) {
    load_finished_.Wait(lock);
    frame = LookUp(page_id);
  }
  return frame;
}

Frame* BufferPoolManager::TakeFrame() {
  if (!empty_frames_.empty()) {
    Frame* frame = empty_frames_.back();
    empty_frames_.pop_back();
    return frame;
  }
  FrameArray& frames = GetFrames();
  if (frames.Size() < frames.Capacity()) {
    is_busy_.push_back(false);
    return frames.Add();
  }
  const std::optional<frame_id_t> victim = replacer_->ChooseVictim(
      [&](frame_id_t id) { return !is_busy_[id] && frames.At(id)->PinCount() == 0; });
  if (!victim) {
    throw Error(ErrorCode::kPoolExhausted, "all {} pages of the buffer pool are pinned",
                frames.Size());
  }
  return frames.At(*victim);
}

void BufferPoolManager::FinishLoad(Frame* frame, page_id_t old_page_id, page_id_t new_page_id) {
  page_table_[old_page_id] = nullptr;
  page_table_[new_page_id] = nullptr;
  is_busy_[frame->GetId()] = false;
  load_finished_.NotifyAll();

  // The frame has the new page, the old one if the write failed, or none if the read failed.
  if (frame->GetPageId() != kNoPage) {
    page_table_[frame->GetPageId()] = frame;
  } else {
    empty_frames_.push_back(frame);
  }
}
// END SOLUTION

}  // namespace tuff
