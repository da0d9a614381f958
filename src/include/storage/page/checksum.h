#pragma once

#include <cstdint>
#include <string_view>

#include "storage/page/page.h"

namespace tuff {

/// XXH3, 64 bits.
uint64_t Checksum(std::string_view bytes, uint64_t seed);

inline constexpr Field<uint64_t> kPageChecksumField{kPageLsnField.End()};

/// Copies `page` to `sealed` (both kPageSize bytes), with its checksum at the end. The checksum is
/// seeded with the page's id, so that a good page in the wrong place fails too.
void SealPage(page_id_t page_id, const char* page, char* sealed);

bool IsSealIntact(page_id_t page_id, const char* sealed);

}  // namespace tuff
