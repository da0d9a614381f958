#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "buffer/buffer_pool.h"
#include "examples/buffer/memory_store.h"

namespace tuff::examples {

/// `policy` is "clock", "lru", "lru-2" to "lru-9", or "leaderboard". Throws if it is none of them.
std::unique_ptr<Replacer> MakeNamedReplacer(std::string_view policy, size_t frame_count);

/// A small pool over a MemoryStore, which is used one call at a time and can be drawn.
///
/// It keeps pins from call to call, but never a latch. So no call has to wait for an earlier one.
/// Each passes on what the pool throws.
class Playground {
 public:
  static constexpr page_id_t kFirstPages = 9;
  static constexpr page_id_t kMostPages = 30;

  Playground(std::string_view policy, size_t frame_count);

  /// Pins a page until Release.
  void Fetch(page_id_t page_id);
  void Release(page_id_t page_id);
  /// These two hold a guard for the length of the call.
  int64_t Read(page_id_t page_id);
  void Change(page_id_t page_id, int64_t number);
  /// Adds a page, and returns its id.
  page_id_t Create();
  void Flush(page_id_t page_id) { pool_->FlushPage(page_id); }
  void FlushAll() { pool_->FlushAll(); }
  void FailNext(Transfer transfer) { failing_.insert(transfer); }

  page_id_t LastPage() const { return pool_->PageCount() - 1; }

  /// Prints the reads and writes since the last picture, and the frames.
  void Draw();
  /// Prints the number that the store has for each page.
  void DrawStore() const;

 private:
  void Watch(Transfer transfer, page_id_t page_id);

  std::vector<std::string> transfers_;
  std::set<Transfer> failing_;
  MemoryStore store_;
  std::unique_ptr<BufferPool> pool_;
  std::multimap<page_id_t, PagePin> pins_;
};

}  // namespace tuff::examples
