#pragma once

#include <atomic>

#include "buffer/latch.h"
#include "storage/page/page.h"

namespace tuff {

/// The buffer pool's room for one page. Only the pool and the page guards touch it.
struct Frame {
  /// Changes under the pool's lock, and only while there are no pins.
  page_id_t page_id = kNoPage;
  /// Rises from 0 only under the pool's lock.
  std::atomic<uint32_t> pins = 0;
  /// Whether `bytes` differs from the PageStore. Guarded by the pool's lock.
  bool dirty = false;
  /// Guards `bytes`. Only the holder of a pin may take it.
  Latch latch;
  /// The page itself is apart, so that these small records lie close together.
  char* bytes = nullptr;
};

}  // namespace tuff
