#include "execution/spill/sorted_runs.h"

#include <algorithm>
#include <utility>

namespace tuff {
namespace {

/// Each has a buffer.
constexpr size_t kMostRunsInMerge = 32;

/// The readers are in one array, in the order of their runs.
bool ComesLater(const SpillFile::Reader* a, const SpillFile::Reader* b) {
  const int order = a->GetKey().compare(b->GetKey());
  return order != 0 ? order > 0 : a > b;
}

}  // namespace

void SortedRuns::EndRun() {
  runs_.push_back({runs_.empty() ? 0 : runs_.back().end, file_->Size()});
}

void SortedRuns::StartReading() {
  while (runs_.size() > kMostRunsInMerge) {
    SortedRuns longer;
    for (size_t first = 0; first < runs_.size(); first += kMostRunsInMerge) {
      StartMerge(std::span(runs_).subspan(first, std::min(kMostRunsInMerge, runs_.size() - first)));
      while (const SpillFile::Reader* record = Next()) {
        longer.Append(record->GetKey(), record->GetBody());
      }
      longer.EndRun();
    }
    *this = std::move(longer);
  }
  StartMerge(runs_);
}

const SpillFile::Reader* SortedRuns::Next() {
  if (top_is_taken_) {
    std::pop_heap(heap_.begin(), heap_.end(), ComesLater);
    if (heap_.back()->Next()) {
      std::push_heap(heap_.begin(), heap_.end(), ComesLater);
    } else {
      heap_.pop_back();
    }
  }
  top_is_taken_ = !heap_.empty();
  return top_is_taken_ ? heap_.front() : nullptr;
}

void SortedRuns::StartMerge(std::span<const SpillFile::Range> runs) {
  readers_.resize(runs.size());
  heap_.clear();
  for (size_t i = 0; i < runs.size(); ++i) {
    file_->Read(runs[i], &readers_[i]);
    if (readers_[i].Next()) {
      heap_.push_back(&readers_[i]);
    }
  }
  std::make_heap(heap_.begin(), heap_.end(), ComesLater);
  top_is_taken_ = false;
}

}  // namespace tuff
