#include "storage/page/checksum.h"

#include <xxhash.h>

#include <algorithm>

namespace tuff {

uint64_t Checksum(std::string_view bytes, uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

void SealPage(page_id_t page_id, const char* page, char* sealed) {
  std::copy_n(page, kPageChecksumField.offset, sealed);
  kPageChecksumField.Set(sealed, Checksum({page, kPageChecksumField.offset}, page_id));
}

bool IsSealIntact(page_id_t page_id, const char* sealed) {
  return kPageChecksumField.Get(sealed) == Checksum({sealed, kPageChecksumField.offset}, page_id);
}

}  // namespace tuff
