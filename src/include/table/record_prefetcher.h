#pragma once

#include <algorithm>
#include <atomic>
#include <string_view>

#include "common/ids.h"
#include "common/prefetch.h"
#include "storage/page/page.h"

namespace tuff {

/// Guesses where a record lies in a heap page, so that the processor can load it at the same time
/// as its slot, and not after it. Records fill a page from its end, mostly in the order of their
/// slots, and those of one table are mostly alike in size. A wrong guess costs only a little time.
/// Any thread may call it.
class RecordPrefetcher {
 public:
  void Guess(const char* page, slot_id_t slot) const {
    Prefetch(page + GuessedStart(slot), kWindow);
  }

  /// Takes note of where the record really was.
  void Learn(const char* page, slot_id_t slot, std::string_view record) {
    const size_t offset = record.data() - page;
    const size_t start = GuessedStart(slot);
    if (offset < start || offset + kCacheLine > start + kWindow) {
      const auto average = static_cast<float>(kPageEnd - offset) / static_cast<float>(slot + 1);
      record_size_.store(average, std::memory_order_relaxed);
    }
  }

 private:
  static constexpr size_t kWindow = 4 * kCacheLine;

  size_t GuessedStart(slot_id_t slot) const {
    const float depth = record_size_.load(std::memory_order_relaxed) * static_cast<float>(slot + 1);
    return kPageEnd - std::clamp(static_cast<size_t>(depth) + kWindow / 3, kWindow, kPageEnd);
  }

  std::atomic<float> record_size_ = 0;
};

}  // namespace tuff
