#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "execution/tuple_table.h"
#include "type/schema.h"

namespace tuff {

/// Sorts rows by keys that SortOrder has made. Rows with equal keys keep their order.
///
///   sorter.Add(key, row);    // for each row
///   sorter.Sort();
///   while (sorter.Next(&row)) { ... }
class RowSorter {
 public:
  explicit RowSorter(const Schema& schema) : rows_(schema.Size()) {}

  /// Throws if Sort has been called since the last Clear.
  void Add(std::string_view key, const Tuple& row);
  void Sort();
  /// At the end it returns false, and goes on doing so. Throws if Sort has not been called.
  bool Next(Tuple* row);
  void Clear();

 private:
  /// What is moved while sorting. Most comparisons are settled by `head`, the key's first bytes.
  struct Entry {
    uint64_t head;
    size_t number;
  };

  std::string_view KeyOf(size_t number) const;

  std::string keys_;
  std::vector<size_t> key_ends_;
  RowArray rows_;
  std::vector<Entry> entries_;
  bool sorted_ = false;
  size_t next_ = 0;
};

}  // namespace tuff
