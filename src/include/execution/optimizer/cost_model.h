#pragma once

// What ways of reading and joining rows cost, in units of one row read by a SeqScan.

#include <optional>

#include "execution/optimizer/estimator.h"
#include "execution/plans/index_scan_plan_node.h"

namespace tuff {

/// A way to answer some of a scan's conditions from an index.
struct IndexAccess {
  const IndexInfo* index;
  ComputedRange range;
  Conjuncts rest;
  double cost;
};

/// The cheapest for a scan of `table` with these conditions; nothing if a SeqScan is cheaper.
std::optional<IndexAccess> ChooseIndexAccess(table_oid_t table, const Conjuncts& conjuncts,
                                             Estimator* estimator);

/// A way to look a join's inner rows up.
struct IndexProbe {
  const IndexInfo* index;
  /// For each key column that is used, which of the columns that were offered it is.
  std::vector<size_t> chosen;
  double matches;  ///< For one look-up.

  double CostOfOne() const;
};

/// The cheapest, given equalities on these positions of `table`; nothing if no index starts so.
std::optional<IndexProbe> ChooseIndexProbe(table_oid_t table, const std::vector<size_t>& columns,
                                           Estimator* estimator);

/// If `plan` is a SeqScan that emits only plain columns, the table position of each; else nothing.
/// Only such a plan can become the inner side of an index join.
std::optional<std::vector<size_t>> ScannedColumns(const PlanRef& plan);

/// Of running `plan` once, if it is a scan by the best means.
double CostOfReading(const PlanRef& plan, Estimator* estimator);

/// Not counting the cost of the inputs.
double CostOfHashJoin(double probe_rows, double build_rows);

}  // namespace tuff
