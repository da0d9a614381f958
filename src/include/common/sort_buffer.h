#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "common/large_vector.h"

namespace tuff {

/// Records in memory, each a key and a body of bytes, and a stable sort of them by key.
///
/// It is a radix sort, so its time grows only as the number of records does. What it moves is not a
/// record but an Entry with seven bytes of the key, a *digit*. It sorts by the first digit, and
/// then each group that ties by the next, so a record is visited once a digit, not once a
/// comparison.
class SortBuffer {
 public:
  struct Record {
    std::string_view key;
    std::string_view body;
  };

  /// Returns where the caller is to write the body. Throws kLimitExceeded on 4 GiB or more.
  char* Add(std::string_view key, size_t body_size);
  void Sort();
  void Clear();

  size_t Size() const { return entries_.size(); }
  /// Meant for reading in order: it prefetches what follows.
  Record At(size_t position) const;
  /// The memory in use, with what Sort will need.
  size_t Bytes() const { return record_bytes_ + 2 * BytesIn(entries_); }

 private:
  struct Entry {
    uint64_t digit;
    const char* record;
  };

  /// `scratch` is at least as long as `entries`.
  static void SortByDigit(std::span<Entry> entries, std::span<Entry> scratch);

  std::vector<LargeVector<char>> blocks_;  // None grows past its capacity, so records never move.
  size_t record_bytes_ = 0;
  LargeVector<Entry> entries_;
};

}  // namespace tuff
