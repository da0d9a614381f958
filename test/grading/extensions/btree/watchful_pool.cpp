#include "grading/extensions/btree/watchful_pool.h"

#include <algorithm>
#include <cstring>

namespace tuff::grading::trees {
namespace {

/// A failed run is never destroyed, so it must not own much.
struct PageMemory {
  /// A view of a scribbled frame reads past it. That ends within `kept`.
  std::array<std::array<PageBytes, WatchfulPool::kFramesOfAPage>, WatchfulPool::kMostPages> frames;
  std::array<PageBytes, WatchfulPool::kMostPages> kept;
};

PageMemory page_memory;

uintptr_t OffsetOf(const void* address) {
  return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(&page_memory.frames);
}

char* KeptOf(page_id_t id) { return page_memory.kept[id].data(); }

/// The pool never reads or writes it.
class EmptyStore final : public PageStore {
 public:
  FileHeader GetHeader() const override { return {}; }
  void ReadPage(page_id_t /*page_id*/, char* /*page*/) override {}
  void WritePage(page_id_t /*page_id*/, const char* /*page*/) override {}
};

PageStore* TheEmptyStore() {
  static EmptyStore store;
  return &store;
}

}  // namespace

WatchfulPool::WatchfulPool() : BufferPool(TheEmptyStore(), kMostPages) {}

void WatchfulPool::StartWatching(Watcher watcher) {
  watcher_ = std::move(watcher);
  for (page_id_t id = kRoot; id < PageCount(); ++id) {
    Keep(id);
    OnLastUnlatch(id);
  }
}

void WatchfulPool::OnFirstLatch(page_id_t id) const {
  std::memcpy(FrameOf(id).Data(), KeptOf(id), kPageSize);
}

void WatchfulPool::OnLastUnlatch(page_id_t id) const {
  std::memset(FrameOf(id).Data(), kScribble, kPageSize);
}

void WatchfulPool::Refresh(page_id_t id) {
  if (std::memcmp(FrameOf(id).Data(), KeptOf(id), kPageSize) != 0) {
    Keep(id);
  }
}

TreeNode WatchfulPool::Peek(page_id_t id) { return TreeNode(KeptOf(id)); }

bool WatchfulPool::HasScribbledPage() const {
  for (page_id_t id = kRoot; id < PageCount(); ++id) {
    const NodeShape* node = shape_.At(id);
    const auto is_scribble = [](const std::string& text) { return text.starts_with(kScribble); };
    if (node == nullptr ? *KeptOf(id) == kScribble
                        : std::ranges::any_of(node->keys, is_scribble) ||
                              std::ranges::any_of(node->payloads, is_scribble)) {
      return true;
    }
  }
  return false;
}

page_id_t WatchfulPool::PageOfLatch(const void* latch) const {
  const auto found = pages_by_latch_.find(latch);
  return found != pages_by_latch_.end() ? found->second : kNoPage;
}

page_id_t WatchfulPool::PageOfBytes(const void* address) {
  const uintptr_t offset = OffsetOf(address);
  return offset < sizeof(page_memory.frames) ? offset / kPageSize / kFramesOfAPage : kNoPage;
}

bool WatchfulPool::IsInPresentFrame(const void* address) const {
  return OffsetOf(address) / kPageSize % kFramesOfAPage == pages_[PageOfBytes(address)].present;
}

size_t WatchfulPool::CountPinnedPages() const {
  return std::ranges::count_if(frames_, [](const Frame& frame) { return frame.PinCount() > 0; });
}

PagePin WatchfulPool::PinPage(page_id_t id) {
  const Scheduler::Scope ours(nullptr);
  if (watcher_ && watcher_(id) && !IsPinned(id)) {
    pages_[id].present = (pages_[id].present + 1) % kFramesOfAPage;
  }
  return Pin(id);
}

PagePin WatchfulPool::PinNewPage(page_id_t id) {
  const Scheduler::Scope ours(nullptr);
  if (watcher_) {
    watcher_(id);
  }
  pages_.resize(id + 1);
  std::memset(KeptOf(id), 0, kPageSize);
  return Pin(id);
}

PagePin WatchfulPool::Pin(page_id_t id) {
  const size_t present = pages_[id].present;
  Frame*& frame = pages_[id].frames[present];
  if (frame == nullptr) {
    frame = &frames_.emplace_back(id, page_memory.frames[id][present].data(), &dirty_pages_);
    frame->SetPageId(id);
    pages_by_latch_.emplace(&frame->GetLatch(), id);
  }
  return PagePin(frame);
}

void WatchfulPool::Keep(page_id_t id) {
  std::memcpy(KeptOf(id), FrameOf(id).Data(), kPageSize);
  const bool is_node = kPageKindField.Get(KeptOf(id)) == PageKind::kTreeNode;
  shape_.Set(id, is_node ? std::make_shared<NodeShape>(NodeShape::Of(Peek(id))) : nullptr);
}

}  // namespace tuff::grading::trees
