// A change is a list of runs, each an offset and the bytes that belong there. An image is the
// change from a page of zeros.

#include "recovery/page_change.h"

#include <algorithm>
#include <cstring>

#include "recovery/packing.h"

namespace tuff {
namespace {

constexpr size_t kWord = sizeof(uint64_t);
static_assert(kPageEnd % kWord == 0);

uint64_t DifferenceAt(const char* before, const char* after, size_t offset) {
  return Load<uint64_t>(before + offset) ^ Load<uint64_t>(after + offset);
}

/// The first word from `offset` on that differs, or kPageEnd.
size_t SkipEqualWords(const char* before, const char* after, size_t offset) {
  constexpr size_t kStride = 256;
  while (offset + kStride <= kPageEnd &&
         std::memcmp(before + offset, after + offset, kStride) == 0) {
    offset += kStride;
  }
  while (offset < kPageEnd && DifferenceAt(before, after, offset) == 0) {
    offset += kWord;
  }
  return offset;
}

std::string EncodeRuns(const char* before, const char* after) {
  std::string runs;
  for (size_t word = SkipEqualWords(before, after, 0); word < kPageEnd;
       word = SkipEqualWords(before, after, word)) {
    const size_t begin = word + std::countr_zero(DifferenceAt(before, after, word)) / 8;
    do {
      word += kWord;
    } while (word < kPageEnd && DifferenceAt(before, after, word) != 0);
    const size_t end = word - std::countl_zero(DifferenceAt(before, after, word - kWord)) / 8;
    PackNumber(begin, &runs);
    PackString({after + begin, end - begin}, &runs);
  }
  return runs;
}

}  // namespace

PageChange PageChange::Delta(page_id_t page_id, const char* before, const char* after) {
  return {page_id, false, EncodeRuns(before, after)};
}

PageChange PageChange::Image(page_id_t page_id, const char* page) {
  static constexpr PageBytes kZeros{};
  return {page_id, true, EncodeRuns(kZeros.data(), page)};
}

void PageChange::ApplyTo(char* page) const {
  if (is_image) {
    std::fill_n(page, kPageEnd, '\0');
  }
  for (Unpacker runs(bytes); !runs.IsAtEnd();) {
    const uint64_t offset = runs.Number();
    const std::string_view run = runs.String();
    if (offset > kPageEnd || run.size() > kPageEnd - offset) {
      throw Error(ErrorCode::kCorruption, "a log record reaches past the end of page {}", page_id);
    }
    run.copy(page + offset, run.size());
  }
}

}  // namespace tuff
