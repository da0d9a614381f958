// A change is a list of runs. Each says which bytes belong at an offset: either it holds them, or
// it names the place in the old page that they come from. An image is the change from a page of
// zeros.

#include "recovery/page_change.h"

#include <algorithm>
#include <cstring>

#include "recovery/packing.h"
#include "storage/page/slotted_page.h"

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

/// The lowest bit of a run's first number tells its kind.
enum RunKind : uint8_t { kLiteral, kMoved };

void PackLiteral(const char* after, size_t begin, size_t end, std::string* runs) {
  if (begin < end) {
    PackNumber(2 * begin + kLiteral, runs);
    PackString({after + begin, end - begin}, runs);
  }
}

/// An insert into a node moves all later slots up by one, and an erase moves them down. Without
/// looking for that, the delta of a small key would hold a large part of the page.
void PackRun(const char* before, const char* after, size_t begin, size_t end, std::string* runs) {
  constexpr size_t kSlot = SlottedPage::kSlotSize;
  constexpr size_t kShortestMove = 24;
  const size_t middle = (begin + end) / 2;
  for (const size_t shift : {kSlot, -kSlot}) {
    const auto has_moved = [&](size_t at) {
      return at - shift < kPageEnd && after[at] == before[at - shift];
    };
    size_t first = middle;
    size_t last = middle;
    for (; first > begin && has_moved(first - 1); --first) {
    }
    for (; last < end && has_moved(last); ++last) {
    }
    if (last - first >= kShortestMove) {
      PackLiteral(after, begin, first, runs);
      for (const size_t number : {2 * first + kMoved, first - shift, last - first}) {
        PackNumber(number, runs);
      }
      PackLiteral(after, last, end, runs);
      return;
    }
  }
  PackLiteral(after, begin, end, runs);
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
    PackRun(before, after, begin, end, &runs);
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
  const auto require_inside = [&](uint64_t offset, uint64_t size) {
    if (offset > kPageEnd || size > kPageEnd - offset) {
      throw Error(ErrorCode::kCorruption, "a log record reaches past the end of page {}", page_id);
    }
  };
  PageBytes old;
  std::copy_n(page, kPageEnd, old.data());
  for (Unpacker runs(bytes); !runs.IsAtEnd();) {
    const uint64_t offset_and_kind = runs.Number();
    std::string_view run;
    if (offset_and_kind % 2 == kLiteral) {
      run = runs.String();
    } else {
      const uint64_t source = runs.Number();
      const uint64_t size = runs.Number();
      require_inside(source, size);
      run = {old.data() + source, size};
    }
    require_inside(offset_and_kind / 2, run.size());
    run.copy(page + offset_and_kind / 2, run.size());
  }
}

}  // namespace tuff
