// A stand-in for the tasks buffer_pool and concurrent_pool of the assignment `buffer`. It is no
// cache. Once a page has lost its last pin, its frame is free for the very next page, however much
// room there is. It asks no replacer, and does everything under one mutex, I/O too.

#include <cstring>
#include <mutex>
#include <vector>

#include "buffer/buffer_pool.h"
#include "common/error.h"
#include "stand_in/uncounted.h"

namespace tuff {
namespace stand_in {

class PinnedPagesOnly final : public BufferPool {
 public:
  PinnedPagesOnly(PageStore* store, size_t capacity) : BufferPool(store, capacity) {}

  void FlushPage(page_id_t page_id) override {
    const ReadPageGuard keeps_writers_out(Hold(page_id, false));
    const std::lock_guard only_caller(mutex_);
    Save(*Holder(page_id));
  }

 private:
  PagePin PinPage(page_id_t page_id) override { return Hold(page_id, false); }
  PagePin PinNewPage(page_id_t page_id) override { return Hold(page_id, true); }

  PagePin Hold(page_id_t page_id, bool is_new) {
    const std::lock_guard only_caller(mutex_);
    Frame* place = Holder(page_id);
    if (place == nullptr) {
      const Uncounted a_cache_would_have_the_page;
      place = Unpinned();
      Save(*place);
      place->SetPageId(kNoPage);
      if (!is_new) {
        GetStore().ReadPage(page_id, place->Data());
      }
      place->SetPageId(page_id);
    }
    if (is_new) {
      std::memset(place->Data(), 0, kPageSize);
      place->MarkDirty();
    }
    return PagePin(place);
  }

  Frame* Holder(page_id_t page_id) const {
    for (Frame* each : all_) {
      if (each->GetPageId() == page_id) {
        return each;
      }
    }
    return nullptr;
  }

  Frame* Unpinned() {
    for (Frame* each : all_) {
      if (each->PinCount() == 0) {
        return each;
      }
    }
    if (all_.size() == GetFrames().Capacity()) {
      throw Error(ErrorCode::kPoolExhausted, "all {} pages of the buffer pool are pinned",
                  all_.size());
    }
    return all_.emplace_back(GetFrames().Add());
  }

  void Save(Frame& place) const {
    if (place.IsDirty()) {
      GetStore().WritePage(place.GetPageId(), place.Data());
      place.MarkClean();
    }
  }

  std::mutex mutex_;
  std::vector<Frame*> all_;
};

}  // namespace stand_in

std::unique_ptr<BufferPool> MakeBufferPool(PageStore* store, size_t capacity,
                                           std::unique_ptr<Replacer> /*replacer*/) {
  return std::make_unique<stand_in::PinnedPagesOnly>(store, capacity);
}

}  // namespace tuff
