#pragma once

#include <deque>
#include <functional>
#include <unordered_map>

#include "buffer/buffer_pool.h"
#include "grading/extensions/btree/tree_shape.h"

namespace tuff::grading::trees {

/// The pool under a tree that is tested. It treats a page as evicted as soon as it may: while
/// nobody has the page's latch, its frame is filled with kScribble. Each page has a few frames of
/// its own, and comes back in the next of them.
///
/// The pages of all such pools share one piece of memory, so only the newest pool may be used.
class WatchfulPool final : public BufferPool {
 public:
  static constexpr page_id_t kMostPages = 300;
  static constexpr size_t kFramesOfAPage = 3;
  static constexpr char kScribble = '#';

  /// Is told of each request for a page, before it is granted, and may throw. It returns whether
  /// the page may change frames, and so latches. The search of schedules needs them to stay.
  using Watcher = std::function<bool(page_id_t)>;

  WatchfulPool();

  /// Until this call, the pool is an ordinary one. After it, it must be told of each latch.
  void StartWatching(Watcher watcher);
  void OnFirstLatch(page_id_t id) const;
  void OnLastUnlatch(page_id_t id) const;
  /// Takes note of what has been written to a page that is latched.
  void Refresh(page_id_t id);

  /// The pages as they were at their last Refresh.
  const TreeShape& GetShape() const { return shape_; }
  static TreeNode Peek(page_id_t id);
  /// Whether scribble has been copied into some page.
  bool HasScribbledPage() const;

  /// The page that has this latch, or has had these bytes. kNoPage if there is none.
  page_id_t PageOfLatch(const void* latch) const;
  static page_id_t PageOfBytes(const void* address);
  /// Whether the bytes are in the frame that their page has now.
  bool IsInPresentFrame(const void* address) const;
  const Latch* LatchOf(page_id_t id) const { return &FrameOf(id).GetLatch(); }
  size_t CountPinnedPages() const;
  bool IsPinned(page_id_t id) const { return id < PageCount() && FrameOf(id).PinCount() > 0; }

  void FlushPage(page_id_t /*page_id*/) override {}

 private:
  struct Page {
    std::array<Frame*, kFramesOfAPage> frames{};
    size_t present = 0;
  };

  PagePin PinPage(page_id_t id) override;
  PagePin PinNewPage(page_id_t id) override;
  Frame& FrameOf(page_id_t id) const { return *pages_[id].frames[pages_[id].present]; }
  /// Makes the page's present frame, if it has never been used.
  PagePin Pin(page_id_t id);
  void Keep(page_id_t id);

  DirtyPageTable dirty_pages_;
  std::deque<Frame> frames_;
  std::vector<Page> pages_;  // By id.
  std::unordered_map<const void*, page_id_t> pages_by_latch_;
  TreeShape shape_;
  Watcher watcher_;
};

}  // namespace tuff::grading::trees
