#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace tuff {

using page_id_t = uint32_t;
using frame_id_t = uint32_t;  ///< The position of a frame in the buffer pool.
using slot_id_t = uint16_t;
using table_oid_t = uint32_t;
using index_oid_t = uint32_t;

/// Page 0 is the file's header, which nothing links to, so 0 can mean "no page".
inline constexpr page_id_t kNoPage = 0;

/// A record identifier: where one version of a row is stored. `RID{}` names no row.
struct RID {
  page_id_t page_id = kNoPage;
  slot_id_t slot = 0;

  bool IsValid() const { return page_id != kNoPage; }

  /// "page:slot", or "none".
  std::string ToString() const {
    return IsValid() ? std::to_string(page_id) + ":" + std::to_string(slot) : "none";
  }

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the generated comparison.
  std::strong_ordering operator<=>(const RID&) const = default;
};

}  // namespace tuff
