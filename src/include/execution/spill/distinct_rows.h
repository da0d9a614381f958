#pragma once

#include <optional>
#include <string>

#include "execution/containers/tuple_table.h"
#include "execution/row_sorter.h"

namespace tuff {

/// Picks out one of each set of equal rows. While memory lasts, it answers at once. After that it
/// puts off the rows that it does not know, and sorts them to bring the equal ones together.
///
///   if (rows.Insert(row)) { Use(row); }            // for each row
///   while (rows.NextPutOff(&row)) { Use(row); }
class DistinctRows {
 public:
  explicit DistinctRows(size_t width) : known_(width), put_off_(width) {}

  /// Returns false if the row is a repeat, or is put off.
  bool Insert(const Tuple& row);
  /// After the first call, nothing may be inserted until Clear.
  bool NextPutOff(Tuple* row);
  void Clear();

 private:
  TupleTable known_;
  MemoryClaim memory_;
  bool is_full_ = false;
  RowSorter put_off_;
  std::string key_;
  std::optional<Tuple> last_given_;
};

}  // namespace tuff
