#include "buffer/buffer_pool.h"

#include <algorithm>
#include <limits>

#include "buffer/replacer.h"
#include "common/error.h"

namespace tuff {
namespace {

/// Free pages form a list that starts in the file's header.
constexpr Field<page_id_t> kNextFreePage{4};

thread_local int64_t pins_held = 0;
thread_local uint64_t pages_fetched = 0;

void CheckKind(const char* page, page_id_t page_id, PageKind expected) {
  if (const PageKind found = kPageKindField.Get(page); found != expected) {
    throw Error(ErrorCode::kCorruption, "page {} is of kind {} where kind {} was expected", page_id,
                static_cast<int>(found), static_cast<int>(expected));
  }
}

char* ResetPage(WritePageGuard* page, PageKind kind) {
  char* bytes = page->MutableData();
  std::fill_n(bytes, kPageSize, '\0');
  kPageKindField.Set(bytes, kind);
  return bytes;
}

}  // namespace

BufferPool::BufferPool(PageStore* store, size_t capacity)
    : store_(store),
      capacity_(capacity),
      header_(store->GetFirstHeader()),
      frame_of_page_(header_.page_count, kNotResident) {
  if (capacity < kMinCapacity || capacity >= kNotResident) {
    throw Error(ErrorCode::kInvalidArgument, "a buffer pool needs {} to {} pages, not {}",
                kMinCapacity, kNotResident - 1, capacity);
  }
  replacer_ = MakeClockReplacer(capacity);
}

BufferPool::~BufferPool() = default;

ReadPageGuard BufferPool::Read(page_id_t page_id, PageKind kind) {
  ReadPageGuard page(Fetch(page_id));
  CheckKind(page.Data(), page_id, kind);
  return page;
}

WritePageGuard BufferPool::Write(page_id_t page_id, PageKind kind) {
  WritePageGuard page(this, Fetch(page_id));
  CheckKind(page.Data(), page_id, kind);
  return page;
}

WritePageGuard BufferPool::Allocate(PageKind kind) {
  const bool reuse = header_.first_free_page != kNoPage;
  WritePageGuard page =
      reuse ? Write(header_.first_free_page, PageKind::kFree) : WritePageGuard(this, Extend());
  if (reuse) {
    header_.first_free_page = kNextFreePage.Get(page.Data());
  }
  ResetPage(&page, kind);
  return page;
}

void BufferPool::Free(WritePageGuard page) {
  kNextFreePage.Set(ResetPage(&page, PageKind::kFree), header_.first_free_page);
  header_.first_free_page = page.GetPageId();
}

void BufferPool::Free(page_id_t page_id) { Free(WritePageGuard(this, Fetch(page_id))); }

void BufferPool::ListFreePages(FunctionRef<void(page_id_t)> visit) {
  for (page_id_t next = header_.first_free_page; next != kNoPage;) {
    visit(next);
    next = kNextFreePage.Get(Read(next, PageKind::kFree).Data());
  }
}

commit_number_t BufferPool::Flush(std::string commit_record) {
  while (WriteBackOnePage()) {
  }
  header_.commit_record = std::move(commit_record);
  const commit_number_t commit = store_->Commit(header_);
  const std::lock_guard lock(mutex_);
  needs_flush_ = false;
  return commit;
}

bool BufferPool::NeedsFlush() const {
  const std::lock_guard lock(mutex_);
  return needs_flush_;
}

size_t BufferPool::PageCount() const {
  const std::lock_guard lock(mutex_);
  return header_.page_count;
}

int64_t BufferPool::PinsHeldByThisThread() { return pins_held; }

uint64_t BufferPool::PagesFetchedByThisThread() { return pages_fetched; }

PagePin BufferPool::Fetch(page_id_t page_id) {
  ++pages_fetched;
  const std::lock_guard lock(mutex_);
  if (page_id == kNoPage || page_id >= header_.page_count) {
    throw Error(ErrorCode::kCorruption, "there is no page {}: the file has pages 1 to {}", page_id,
                header_.page_count - 1);
  }
  if (frame_of_page_[page_id] == kNotResident) {
    const frame_id_t frame_id = TakeEmptyFrame();
    store_->ReadPage(page_id, frames_[frame_id].bytes);
    frames_[frame_id].page_id = page_id;
    frame_of_page_[page_id] = frame_id;
  }
  return PinFrame(frame_of_page_[page_id]);
}

const char* BufferPool::Locate(page_id_t page_id) const {
  const std::lock_guard lock(mutex_);
  const bool is_resident = page_id < header_.page_count && frame_of_page_[page_id] != kNotResident;
  return is_resident ? frames_[frame_of_page_[page_id]].bytes : nullptr;
}

PagePin BufferPool::Extend() {
  const std::lock_guard lock(mutex_);
  if (header_.page_count == std::numeric_limits<page_id_t>::max()) {
    throw Error(ErrorCode::kLimitExceeded, "the database has reached its limit of 32 TiB");
  }
  const frame_id_t frame_id = TakeEmptyFrame();
  frame_of_page_.push_back(frame_id);
  frames_[frame_id].page_id = header_.page_count++;
  return PinFrame(frame_id);
}

void BufferPool::MarkDirty(Frame* frame) {
  const std::lock_guard lock(mutex_);
  if (!frame->dirty) {
    dirty_pages_.insert(frame->page_id);
    frame->dirty = true;
    needs_flush_ = true;
  }
}

bool BufferPool::WriteBackOnePage() {
  // The lock is taken for each page, so that readers get in between.
  const std::lock_guard lock(mutex_);
  if (dirty_pages_.empty()) {
    return false;
  }
  WriteBack(&frames_[frame_of_page_[*dirty_pages_.begin()]]);
  return true;
}

PagePin BufferPool::Pin(Frame* frame) {
  frame->pins.fetch_add(1, std::memory_order_relaxed);
  ++pins_held;
  return PagePin(frame);
}

void BufferPool::Unpin(Frame* frame) {
  --pins_held;
  frame->pins.fetch_sub(1, std::memory_order_release);
}

frame_id_t BufferPool::TakeEmptyFrame() {
  if (frames_.size() < capacity_) {
    AddFrame();
    return static_cast<frame_id_t>(frames_.size() - 1);
  }
  const std::optional<frame_id_t> victim =
      replacer_->ChooseVictim([&](frame_id_t id) { return frames_[id].pins == 0; });
  if (!victim) {
    throw Error(ErrorCode::kPoolExhausted, "all {} pages of the buffer pool are pinned", capacity_);
  }
  Frame* frame = &frames_[*victim];
  if (frame->dirty) {
    WriteBack(frame);
  }
  frame_of_page_[frame->page_id] = kNotResident;
  frame->page_id = kNoPage;
  return *victim;
}

void BufferPool::AddFrame() {
  if (slabs_.empty() || slabs_.back().size() == slabs_.back().capacity()) {
    constexpr size_t kPagesInLargestSlab = 256;  // One huge page.
    LargeVector<PageBytes> slab;
    slab.reserve(std::min(std::clamp(frames_.size(), kMinCapacity, kPagesInLargestSlab),
                          capacity_ - frames_.size()));
    slabs_.push_back(std::move(slab));
  }
  frames_.emplace_back().bytes = slabs_.back().emplace_back().data();
}

PagePin BufferPool::PinFrame(frame_id_t frame_id) {
  replacer_->RecordAccess(frame_id);
  return Pin(&frames_[frame_id]);
}

void BufferPool::WriteBack(Frame* frame) {
  store_->WritePage(frame->page_id, frame->bytes);
  dirty_pages_.erase(frame->page_id);
  frame->dirty = false;
}

}  // namespace tuff
