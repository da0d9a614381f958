#pragma once

// The bytes of a table heap.
//
// The header page leads to a list of heap pages. A second list threads through those that have
// room, and inserts go to its head. A heap page is a SlottedPage whose records are
//
//   | created (8) | removed (8) | 0 | layout (2) | the row, as RowLayout has it              |  or
//   | created (8) | removed (8) | 1 | layout (2) | first overflow page (4) | size of row (4) |
//
// A row that would not fit an empty page goes whole into a chain of overflow pages.

#include "concurrency/version.h"
#include "storage/page/slotted_page.h"
#include "table/overflow_chain.h"

namespace tuff::heap_page {

// In the header page.
inline constexpr Field<page_id_t> kFirstPage{16};
inline constexpr Field<page_id_t> kLastPage{20};
inline constexpr Field<page_id_t> kFirstWithRoom{24};
/// The most free space that the last sweep found in a page.
inline constexpr Field<uint32_t> kMostRoom{28};

// In a heap page.
/// No slot below this one is vacant.
inline constexpr Field<uint16_t> kFirstVacantSlot{SlottedPage::kOwnerFieldsStart};
inline constexpr Field<page_id_t> kNextPage{8};
inline constexpr Field<page_id_t> kNextWithRoom{12};

// In a record.
inline constexpr Field<Version> kVersion{0};
inline constexpr Field<bool> kOverflows{16};
/// Which of its table's layouts the row has. A table that was never altered has only layout 0.
inline constexpr Field<uint16_t> kLayoutVersion{17};
inline constexpr size_t kRowStart = kLayoutVersion.End();
inline constexpr Field<OverflowChain> kChain{kRowStart};

inline constexpr size_t kMaxInlineRow = SlottedPage::kCapacity - SlottedPage::kSlotSize - kRowStart;

/// The row in `record`. If it overflows, it is read into `*buffer`.
inline const char* RowBytes(BufferPool* pool, const char* record, std::string* buffer) {
  if (!kOverflows.Get(record)) [[likely]] {
    return record + kRowStart;
  }
  kChain.Get(record).Read(pool, buffer);
  return buffer->data();
}

/// The room that a record takes in the file, with its overflow pages.
inline size_t Footprint(std::string_view record) {
  const size_t outside = kOverflows.Get(record.data()) ? kChain.Get(record.data()).size : 0;
  return SlottedPage::kSlotSize + record.size() + outside;
}

}  // namespace tuff::heap_page
