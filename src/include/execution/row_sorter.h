#pragma once

#include <memory>
#include <string_view>

#include "common/sort_buffer.h"
#include "execution/spill/memory_claim.h"
#include "type/schema.h"

namespace tuff {

class SortedRuns;

/// Sorts rows by keys that SortOrder has made. Rows with equal keys keep their order. What does not
/// fit in memory goes to a temporary file.
class RowSorter {
 public:
  explicit RowSorter(const Schema& schema) : RowSorter(schema.Size()) {}
  explicit RowSorter(size_t width);
  RowSorter(RowSorter&& other) noexcept;
  RowSorter& operator=(RowSorter&& other) noexcept;
  ~RowSorter();

  /// Throws if Sort has been called since the last Clear.
  void Add(std::string_view key, const Tuple& row);
  void Sort();
  /// At the end it returns false, and goes on doing so. Throws if Sort has not been called.
  bool Next(Tuple* row);
  void Clear();

 private:
  /// Moves the rows that are in memory to a new run.
  void Spill();

  size_t width_;
  SortBuffer rows_;
  MemoryClaim memory_;
  std::unique_ptr<SortedRuns> runs_;  // Null while all rows fit.
  bool sorted_ = false;
  size_t next_ = 0;
};

}  // namespace tuff
