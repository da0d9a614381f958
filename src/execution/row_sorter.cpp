#include "execution/row_sorter.h"

#include <algorithm>
#include <span>

#include "common/bytes.h"
#include "common/error.h"
#include "execution/spill/sorted_runs.h"

namespace tuff {
namespace {

constexpr size_t kBytesInDigit = 7;
constexpr uint64_t kKeyGoesOn = kBytesInDigit + 1;

/// Seven bytes of `key`, and below them how many of those it has, or kKeyGoesOn.
uint64_t DigitAt(std::string_view key, size_t offset) {
  key.remove_prefix(offset);
  return (FirstBytesAsInteger(key) & ~uint64_t{0xFF}) | std::min<uint64_t>(key.size(), kKeyGoesOn);
}

}  // namespace

RowSorter::RowSorter(size_t width) : rows_(width) {}
RowSorter::RowSorter(RowSorter&& other) noexcept = default;
RowSorter& RowSorter::operator=(RowSorter&& other) noexcept = default;
RowSorter::~RowSorter() = default;

void RowSorter::Add(std::string_view key, const Tuple& row) {
  if (sorted_) {
    throw Error(ErrorCode::kInvalidArgument, "the RowSorter has sorted, and must be cleared first");
  }
  rows_.Append(row);
  entries_.push_back({DigitAt(key, 0), entries_.size()});
  keys_.insert(keys_.end(), key.begin(), key.end());
  key_ends_.push_back(keys_.size());
  if (!memory_.Covers(rows_.Bytes() + keys_.size() + BytesIn(key_ends_) + BytesIn(entries_))) {
    Spill();
  }
}

void RowSorter::Sort() {
  if (std::exchange(sorted_, true)) {
    return;
  }
  if (runs_ == nullptr) {
    SortEntries();
    return;
  }
  Spill();
  RowSorter merging(rows_.Width());  // It holds no memory that the operators above could use.
  merging.runs_ = std::move(runs_);
  merging.sorted_ = true;
  *this = std::move(merging);
  runs_->StartReading();
}

bool RowSorter::Next(Tuple* row) {
  if (!sorted_) {
    throw Error(ErrorCode::kInvalidArgument, "the RowSorter has not been told to sort");
  }
  if (runs_ != nullptr) {
    const SpillFile::Reader* record = runs_->Next();
    if (record != nullptr) {
      UnpackRow(record->GetBody(), row);
    }
    return record != nullptr;
  }
  if (next_ == entries_.size()) {
    return false;
  }
  constexpr size_t kRowsAhead = 16;
  rows_.Prefetch(entries_[std::min(next_ + kRowsAhead, entries_.size() - 1)].number);
  rows_.CopyTo(entries_[next_++].number, row);
  return true;
}

void RowSorter::Clear() {
  ClearMemory();
  runs_.reset();
  sorted_ = false;
  next_ = 0;
}

std::string_view RowSorter::KeyOf(size_t number) const {
  const size_t start = number == 0 ? 0 : key_ends_[number - 1];
  return {keys_.data() + start, key_ends_[number] - start};
}

// Sorts by the first digit, and then each group that ties by the next. So no comparison has to
// fetch a key from far away in memory.
void RowSorter::SortEntries() {
  struct Tie {
    std::span<Entry> entries;
    size_t offset;
  };
  const auto is_before = [](const Entry& a, const Entry& b) {
    return a.digit != b.digit ? a.digit < b.digit : a.number < b.number;
  };
  for (std::vector<Tie> pending = {{entries_, 0}}; !pending.empty();) {
    const auto [entries, offset] = pending.back();
    pending.pop_back();
    for (size_t i = 0; offset > 0 && i < entries.size(); ++i) {
      entries[i].digit = DigitAt(KeyOf(entries[i].number), offset);
    }
    if (!std::is_sorted(entries.begin(), entries.end(), is_before)) {
      std::sort(entries.begin(), entries.end(), is_before);
    }
    for (size_t first = 0, end = 0; first < entries.size(); first = end) {
      while (end < entries.size() && entries[end].digit == entries[first].digit) {
        ++end;
      }
      if (end - first > 1 && (entries[first].digit & 0xFF) == kKeyGoesOn) {
        pending.push_back({entries.subspan(first, end - first), offset + kBytesInDigit});
      }
    }
  }
}

void RowSorter::Spill() {
  if (runs_ == nullptr) {
    runs_ = std::make_unique<SortedRuns>();
  }
  SortEntries();
  Tuple row;
  std::string packed;
  for (const Entry& entry : entries_) {
    rows_.CopyTo(entry.number, &row);
    PackRow(row, &packed);
    runs_->Append(KeyOf(entry.number), packed);
  }
  runs_->EndRun();
  ClearMemory();
}

void RowSorter::ClearMemory() {
  keys_.clear();
  key_ends_.clear();
  rows_.Clear();
  entries_.clear();
}

}  // namespace tuff
