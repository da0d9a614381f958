#pragma once

#include <string>
#include <vector>

#include "support/random.h"

namespace tuff {

/// Seeded SQL for the shapes that the optimizer rewrites: joins of every kind, subqueries, derived
/// tables, groups, set operations and limits. No query can fail, and each has one right answer.
class RandomSql {
 public:
  explicit RandomSql(uint64_t seed) : random_(seed) {}

  /// Creates and fills t0 to t3, each (a, b, c), with NULLs, duplicates and some indexes.
  std::string Tables();

  std::string Query() { return Query({}, 1 + random_.Below(3), 2); }
  /// An UPDATE or DELETE of t0.
  std::string Write();

 private:
  /// The numeric columns that are in sight.
  using Columns = std::vector<std::string>;

  std::string Query(const Columns& outer, int width, int depth);
  std::string Select(const Columns& outer, int width, int depth);
  std::string From(const Columns& outer, int depth, Columns* columns);
  std::string Table(const Columns& outer, int depth, Columns* columns);
  std::string Condition(const Columns& own, const Columns& outer, int depth);
  std::string SubqueryCondition(const Columns& visible, int depth);
  /// A FROM and a WHERE that usually ties it to `outer`.
  std::string CorrelatedBlock(const Columns& outer, int depth, Columns* columns);
  std::string Number(const Columns& columns, int depth);
  std::string Aggregate(const Columns& columns);
  std::string Constant();
  std::string Comparison();

  Random random_;
  int aliases_ = 0;
};

}  // namespace tuff
