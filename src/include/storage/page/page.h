#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "common/bytes.h"
#include "common/ids.h"

namespace tuff {

// A database file is an array of pages. Every page starts with its kind, and ends with a log
// sequence number (LSN) and a checksum:
//
//   | kind (1) | depends on the kind ... | LSN (8) | checksum (8) |
//   0                                    kPageEnd                 kPageSize

inline constexpr size_t kPageSize = 8192;
inline constexpr size_t kPageEnd = kPageSize - 2 * sizeof(uint64_t);

using PageBytes = std::array<char, kPageSize>;

/// A log sequence number: the position of a record in the log.
using lsn_t = uint64_t;
inline constexpr lsn_t kNoLsn = 0;
inline constexpr lsn_t kFirstLsn = 1;

/// The numbers are stored in database files.
enum class PageKind : uint8_t {
  kFree = 1,
  kHeapHeader = 2,
  kHeap = 3,
  kOverflow = 4,
  kTreeHeader = 5,
  kTreeNode = 6,
};

inline constexpr Field<PageKind> kPageKindField{0};
/// The last log record that changed the page. No heap or tree touches it.
inline constexpr Field<lsn_t> kPageLsnField{kPageEnd};

}  // namespace tuff
