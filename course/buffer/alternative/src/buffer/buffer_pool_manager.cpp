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

PagePin BufferPoolManager::PinPage(page_id_t page_id) { return Pin(page_id, Source::kStore); }

PagePin BufferPoolManager::PinNewPage(page_id_t page_id) { return Pin(page_id, Source::kZeros); }

void BufferPoolManager::FlushPage(page_id_t page_id) {
  std::unique_lock lock(mutex_);
  Slot* slot = FindSettled(page_id, lock);
  // A frame turns clean only after its write has returned, so there is nothing to wait for.
  if (slot == nullptr || !slot->frame->IsDirty()) {
    return;
  }
  PagePin pin(slot->frame);
  lock.unlock();

  const ReadPageGuard page(std::move(pin));
  const std::lock_guard only_flush(slot->flush_mutex);
  WriteBack(slot->frame);
}

PagePin BufferPoolManager::Pin(page_id_t page_id, Source source) {
  std::unique_lock lock(mutex_);
  if (Slot* found = FindSettled(page_id, lock)) {
    replacer_->RecordHit(found->frame->GetId());
    return PagePin(found->frame);
  }

  // The pin keeps other misses from the frame. Whoever wants its old or new page waits for us.
  Slot* slot = TakeSlot();
  Frame* frame = slot->frame;
  PagePin pin(frame);
  slot->in_transit = true;
  page_table_[page_id] = slot;
  lock.unlock();

  try {
    WriteBack(frame);
  } catch (...) {
    // The victim stays as it was.
    lock.lock();
    page_table_.erase(page_id);
    pin.Release();
    EndTransit(slot);
    throw;
  }

  try {
    if (source == Source::kStore) {
      GetStore().ReadPage(page_id, frame->Data());
    } else {
      std::fill_n(frame->Data(), kPageSize, 0);
    }
  } catch (...) {
    // The frame holds rubbish, so it has neither page.
    lock.lock();
    page_table_.erase(page_id);
    Relabel(frame, kNoPage);
    empty_slots_.push_back(slot);
    pin.Release();
    EndTransit(slot);
    throw;
  }

  lock.lock();
  Relabel(frame, page_id);
  if (source == Source::kZeros) {
    frame->MarkDirty();
  }
  replacer_->RecordLoad(frame->GetId(), page_id);
  EndTransit(slot);
  return pin;
}

BufferPoolManager::Slot* BufferPoolManager::FindSettled(page_id_t page_id,
                                                        std::unique_lock<Mutex>& lock) {
  // After each wait the page may be anywhere, so look it up again.
  while (true) {
    const auto entry = page_table_.find(page_id);
    if (entry == page_table_.end()) {
      return nullptr;
    }
    Slot* slot = entry->second;
    if (!slot->in_transit) {
      return slot;
    }
    slot->settled.Wait(lock);
  }
}

BufferPoolManager::Slot* BufferPoolManager::TakeSlot() {
  if (!empty_slots_.empty()) {
    Slot* slot = empty_slots_.back();
    empty_slots_.pop_back();
    return slot;
  }
  FrameArray& frames = GetFrames();
  if (frames.Size() < frames.Capacity()) {
    return &slots_.emplace_back(frames.Add());
  }
  const std::optional<frame_id_t> victim =
      replacer_->ChooseVictim([&](frame_id_t id) { return frames.At(id)->PinCount() == 0; });
  if (!victim) {
    throw Error(ErrorCode::kPoolExhausted, "all {} frames are pinned", frames.Size());
  }
  return &slots_[*victim];
}

void BufferPoolManager::Relabel(Frame* frame, page_id_t page_id) {
  if (frame->GetPageId() != kNoPage) {
    page_table_.erase(frame->GetPageId());
  }
  frame->SetPageId(page_id);
}

void BufferPoolManager::WriteBack(Frame* frame) {
  if (frame->IsDirty()) {
    GetStore().WritePage(frame->GetPageId(), frame->Data());
    frame->MarkClean();
  }
}

void BufferPoolManager::EndTransit(Slot* slot) {
  slot->in_transit = false;
  slot->settled.NotifyAll();
}

}  // namespace tuff
