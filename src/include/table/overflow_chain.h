#pragma once

#include <string>
#include <string_view>

#include "common/ids.h"

namespace tuff {

class BufferPool;

/// Bytes spread over a list of pages, each | kind | next page (at 4) | bytes (from 8) |.
/// No call pins more than one page at a time.
struct OverflowChain {
  page_id_t first_page;
  uint32_t size;

  static OverflowChain Write(BufferPool* pool, std::string_view bytes);

  /// Replaces `*bytes` with the contents.
  void Read(BufferPool* pool, std::string* bytes) const;
  void Free(BufferPool* pool) const;
};

}  // namespace tuff
