#include "execution/row_sorter.h"

#include <algorithm>

#include "common/error.h"

namespace tuff {

void RowSorter::Add(std::string_view key, const Tuple& row) {
  if (sorted_) {
    throw Error(ErrorCode::kInvalidArgument, "the RowSorter has sorted, and must be cleared first");
  }
  uint64_t head = 0;
  for (size_t i = 0; i < sizeof(head); ++i) {
    head = head << 8 | (i < key.size() ? static_cast<uint8_t>(key[i]) : 0);
  }
  rows_.Append(row);
  entries_.push_back({head, entries_.size()});
  keys_ += key;
  key_ends_.push_back(keys_.size());
}

void RowSorter::Sort() {
  std::sort(entries_.begin(), entries_.end(), [&](const Entry& a, const Entry& b) {
    if (a.head != b.head) {
      return a.head < b.head;
    }
    const int order = KeyOf(a.number).compare(KeyOf(b.number));
    return order != 0 ? order < 0 : a.number < b.number;
  });
  sorted_ = true;
}

bool RowSorter::Next(Tuple* row) {
  if (!sorted_) {
    throw Error(ErrorCode::kInvalidArgument, "the RowSorter has not been told to sort");
  }
  if (next_ == entries_.size()) {
    return false;
  }
  rows_.CopyTo(entries_[next_++].number, row);
  return true;
}

void RowSorter::Clear() {
  keys_.clear();
  key_ends_.clear();
  rows_.Clear();
  entries_.clear();
  sorted_ = false;
  next_ = 0;
}

std::string_view RowSorter::KeyOf(size_t number) const {
  const size_t start = number == 0 ? 0 : key_ends_[number - 1];
  return {keys_.data() + start, key_ends_[number] - start};
}

}  // namespace tuff
