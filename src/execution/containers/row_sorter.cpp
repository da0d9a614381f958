#include "execution/row_sorter.h"

#include <utility>

#include "common/error.h"
#include "execution/containers/packed_row.h"
#include "execution/spill/sorted_runs.h"

namespace tuff {

RowSorter::RowSorter(size_t width) : width_(width) {}
RowSorter::RowSorter(RowSorter&& other) noexcept = default;
RowSorter& RowSorter::operator=(RowSorter&& other) noexcept = default;
RowSorter::~RowSorter() = default;

void RowSorter::Add(std::string_view key, const Tuple& row) {
  if (sorted_) {
    throw Error(ErrorCode::kInvalidArgument, "the RowSorter has sorted, and must be cleared first");
  }
  if (row.Size() != width_) {
    throw Error(ErrorCode::kInvalidArgument, "{} was given where rows have {} value(s)",
                row.ToString(), width_);
  }
  PackRow(row, rows_.Add(key, PackedSize(row)));
  if (!memory_.Covers(rows_.Bytes())) {
    Spill();
  }
}

void RowSorter::Sort() {
  if (std::exchange(sorted_, true)) {
    return;
  }
  if (runs_ == nullptr) {
    rows_.Sort();
    return;
  }
  Spill();
  RowSorter merging(width_);  // It holds no memory that the operators above could use.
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
  if (next_ == rows_.Size()) {
    return false;
  }
  UnpackRow(rows_.At(next_++).body, row);
  return true;
}

void RowSorter::Clear() {
  rows_.Clear();
  runs_.reset();
  sorted_ = false;
  next_ = 0;
}

void RowSorter::Spill() {
  if (runs_ == nullptr) {
    runs_ = std::make_unique<SortedRuns>();
  }
  rows_.Sort();
  for (size_t position = 0; position < rows_.Size(); ++position) {
    const auto [key, body] = rows_.At(position);
    runs_->Append(key, body);
  }
  runs_->EndRun();
  rows_.Clear();
}

}  // namespace tuff
