#pragma once

#include <algorithm>
#include <vector>

#include "buffer/buffer_pool.h"
#include "common/error.h"

namespace tuff::grading {

/// A pool for one thread, with a frame for every page. It *steals* as a small pool would: a fetch
/// writes other pages out, the lowest first, until fewer than `most_dirty` of them are dirty. So a
/// history does the same I/O whichever pool the rest of the engine has.
class RoomyPool final : public BufferPool {
 public:
  RoomyPool(PageStore* store, size_t most_dirty)
      : BufferPool(store, store->GetHeader().page_count),
        most_dirty_(most_dirty),
        by_page_(PageCount()) {}

  /// Null if the page has never been fetched.
  const Frame* Peek(page_id_t page_id) const { return by_page_.at(page_id); }

  void FlushPage(page_id_t page_id) override {
    if (IsDirty(page_id)) {
      GetStore().WritePage(page_id, Peek(page_id)->Data());
      by_page_[page_id]->MarkClean();
    }
  }

 private:
  bool IsDirty(page_id_t page_id) const {
    return Peek(page_id) != nullptr && Peek(page_id)->IsDirty();
  }

  PagePin PinPage(page_id_t page_id) override {
    std::vector<page_id_t> others = GetFrames().GetDirtyPages().List();
    std::erase(others, page_id);
    for (size_t i = 0; i + most_dirty_ <= others.size(); ++i) {
      FlushPage(others[i]);
    }
    if (Peek(page_id) == nullptr) {
      PageBytes bytes;
      GetStore().ReadPage(page_id, bytes.data());
      by_page_[page_id] = GetFrames().Add();
      std::ranges::copy(bytes, by_page_[page_id]->Data());
      by_page_[page_id]->SetPageId(page_id);
    }
    return PagePin(by_page_[page_id]);
  }

  PagePin PinNewPage(page_id_t page_id) override {
    throw Error(ErrorCode::kNotSupported, "the test's pool cannot add page {}", page_id);
  }

  const size_t most_dirty_;
  std::vector<Frame*> by_page_;
};

}  // namespace tuff::grading
