#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "buffer/dirty_page_table.h"
#include "buffer/frame.h"
#include "common/large_vector.h"
#include "storage/page/page.h"

namespace tuff {

class LoggedPageStore;

/// The memory of a buffer pool. It starts with no frames, and takes memory as they are added, so a
/// small database never pays for a large pool. A Frame never moves. The array is not thread-safe.
class FrameArray {
 public:
  /// With a `log`, the changes to the frames' pages go there.
  explicit FrameArray(size_t capacity, LoggedPageStore* log = nullptr);
  ~FrameArray();

  /// How many frames there are. Their ids are 0 to Size() - 1.
  size_t Size() const { return frames_.size(); }
  /// How many there may be.
  size_t Capacity() const { return capacity_; }

  /// Adds an empty frame. Size() must be below Capacity().
  Frame* Add() {
    char* bytes = TakeRoomForPage();
    return &frames_.emplace_back(static_cast<frame_id_t>(Size()), bytes, &dirty_pages_,
                                 tracker_.get());
  }

  /// Throws std::out_of_range if there is no such frame.
  Frame* At(frame_id_t id) { return &frames_.at(id); }

  const DirtyPageTable& GetDirtyPages() const { return dirty_pages_; }

 private:
  char* TakeRoomForPage();

  const size_t capacity_;
  std::deque<Frame> frames_;
  /// The memory of the frames' pages. Only the last has room for more.
  std::vector<LargeVector<PageBytes>> slabs_;
  DirtyPageTable dirty_pages_;
  std::unique_ptr<ChangeTracker> tracker_;
};

}  // namespace tuff
