#pragma once

#include <string>
#include <string_view>

#include "common/function_ref.h"
#include "common/ids.h"

namespace tuff {

class BufferPool;
class PageAllocator;

/// Bytes spread over a list of pages, each | kind | next page (at 4) | bytes (from 8) |.
/// No call pins more than one page at a time.
struct OverflowChain {
  page_id_t first_page;
  uint32_t size;

  /// If this or Free throws, some pages may be lost.
  static OverflowChain Write(PageAllocator* allocator, std::string_view bytes);

  /// Replaces `*bytes` with the contents.
  void Read(BufferPool* pool, std::string* bytes) const;
  void Free(PageAllocator* allocator) const;
  void ListPages(BufferPool* pool, FunctionRef<void(page_id_t)> visit) const;
};

}  // namespace tuff
