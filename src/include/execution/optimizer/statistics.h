#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/ids.h"
#include "type/value.h"

namespace tuff {

class Transaction;
struct TableInfo;

struct ColumnStatistics {
  double distinct = 0;  ///< Values other than NULL.
  double null_share = 0;
  /// The ends of the column by PositionOnScale. They mean nothing unless min < max.
  double min = 0;
  double max = 0;
};

/// What ANALYZE found in a table. It guides the optimizer, and may be out of date.
struct TableStatistics {
  double rows = 0;
  double pages = 0;
  std::vector<ColumnStatistics> columns;

  /// Reads the whole table, in bounded memory. Large counts of distinct values are within about 5%.
  static TableStatistics Collect(Transaction* txn, const TableInfo& table);

  std::string Encode() const;
  static TableStatistics Decode(std::string_view text);
};

using Statistics = std::map<table_oid_t, TableStatistics>;

/// A number, date or timestamp as a point on a line; nothing for other values.
std::optional<double> PositionOnScale(const Value& value);

}  // namespace tuff
