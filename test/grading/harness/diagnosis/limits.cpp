// Misconceptions about LIMIT and OFFSET.

#include "grading/harness/diagnosis/misconceptions.h"

namespace tuff::grading {

const char* BlameLimit(const Symptoms& seen, const LimitPlanNode& plan) {
  const int128_t limit = plan.GetLimit();
  const int128_t offset = plan.GetOffset();
  const auto gave = [&](int128_t start, int128_t count, int128_t step = 1) {
    int128_t position = -start - 1;
    return SameSequence(seen.Select([&](const Candidate&) {
      return ++position >= 0 && position % step == 0 && position / step < count;
    }),
                        seen.Actual());
  };
  if (limit + offset > INT32_MAX) {
    return "limit_overflow";
  }
  if (limit == 0) {
    return "limit_zero";
  }
  if (offset > 0 && gave(offset, limit - offset)) {
    return "offset_counts_toward_limit";
  }
  if (offset > 0 && (gave(0, limit) || gave(0, limit + offset))) {
    return "offset_ignored";
  }
  if (offset > 0 && gave(offset, limit, offset + 1)) {
    return "offset_skipped_again";
  }
  if (gave(offset, limit + 1) || gave(offset, limit - 1) || gave(offset + 1, limit) ||
      (offset > 0 && gave(offset - 1, limit))) {
    return "limit_off_by_one";
  }
  if (gave(offset, INT64_MAX)) {
    return "limit_ignored";
  }
  return gave(limit, offset) && offset > 0 ? "limit_and_offset_swapped" : nullptr;
}

}  // namespace tuff::grading
