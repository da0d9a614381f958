#include "execution/optimizer/statistics.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "catalog/table_info.h"
#include "common/format.h"
#include "type/compare.h"

namespace tuff {
namespace {

/// Counts distinct values by keeping the smallest of their hashes. Hashes are spread evenly, so the
/// closer together the smallest are, the more there must be in all.
class DistinctCounter {
 public:
  void Add(const Value& value) {
    const uint64_t plain = Hash(value);
    const uint64_t hash = Hash(Value(static_cast<int64_t>(plain ^ plain >> 29)));
    if (smallest_.size() == kKept && hash >= *smallest_.rbegin()) {
      return;
    }
    if (smallest_.insert(hash).second && smallest_.size() > kKept) {
      smallest_.erase(std::prev(smallest_.end()));
    }
  }

  double Count() const {
    if (smallest_.size() < kKept) {
      return static_cast<double>(smallest_.size());
    }
    return std::round((kKept - 1) / std::ldexp(static_cast<double>(*smallest_.rbegin()), -64));
  }

 private:
  static constexpr size_t kKept = 1024;
  std::set<uint64_t> smallest_;
};

}  // namespace

TableStatistics TableStatistics::Collect(Transaction* txn, const TableInfo& table) {
  const size_t width = table.schema.Size();
  TableStatistics found{
      0, static_cast<double>(table.heap->PageCount()), {width, {0, 0, HUGE_VAL, -HUGE_VAL}}};
  std::vector<DistinctCounter> counters(width);
  Tuple values;
  for (TableIterator stored = table.heap->Scan(txn); stored.Next(); ++found.rows) {
    stored.View().CopyTo(&values);
    for (size_t i = 0; i < width; ++i) {
      ColumnStatistics& column = found.columns[i];
      if (values[i].IsNull()) {
        ++column.null_share;
        continue;
      }
      counters[i].Add(values[i]);
      if (const std::optional<double> position = PositionOnScale(values[i])) {
        column.min = std::min(column.min, *position);
        column.max = std::max(column.max, *position);
      }
    }
  }
  for (size_t i = 0; i < width; ++i) {
    found.columns[i].distinct = std::min(counters[i].Count(), found.rows);
    found.columns[i].null_share /= std::max(found.rows, 1.0);
  }
  return found;
}

std::string TableStatistics::Encode() const {
  std::string text = fmt::format("{} {} ", rows, pages);
  for (const ColumnStatistics& column : columns) {
    text += fmt::format("{} {} {} {} ", column.distinct, column.null_share, column.min, column.max);
  }
  return text;
}

TableStatistics TableStatistics::Decode(std::string_view text) {
  const auto take = [&] {
    double number = 0;
    const char* end = std::from_chars(text.begin(), text.end(), number).ptr;
    text.remove_prefix(std::min<size_t>(end - text.begin() + 1, text.size()));
    return number;
  };
  TableStatistics statistics{take(), take(), {}};
  while (!text.empty()) {
    statistics.columns.push_back({take(), take(), take(), take()});
  }
  return statistics;
}

std::optional<double> PositionOnScale(const Value& value) {
  if (IsTemporal(value.GetTypeId())) {
    return static_cast<double>(value.GetAs<Timestamp>().microseconds);
  }
  if (IsNumeric(value.GetTypeId()) && std::isfinite(value.GetAs<double>())) {
    return value.GetAs<double>();
  }
  return std::nullopt;
}

}  // namespace tuff
