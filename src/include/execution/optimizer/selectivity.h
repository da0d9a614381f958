#pragma once

#include "execution/optimizer/statistics.h"
#include "execution/rewriting/expression_tools.h"

namespace tuff {

/// A column of a plan, traced back to the table that it comes from.
struct ColumnEstimate {
  /// As in the table: filters and joins leave these alone.
  ColumnStatistics values;
  /// Columns from one scan share this, and it has that table's rows. Null for a computed column.
  const void* source = nullptr;
  double source_rows = 0;
};

using ColumnEstimates = std::vector<ColumnEstimate>;

/// The share of rows, or pairs of rows, that satisfy all of `conjuncts`.
///
/// It makes the usual assumptions: values are spread evenly, conditions are independent, and a join
/// column's values all occur on the side that has more of them. There are two exceptions. Bounds on
/// one column make a single range. Several equalities between two tables are taken for one foreign
/// key, so together they are no stricter than the smaller table's row count.
double Selectivity(const Conjuncts& conjuncts, const ColumnEstimates& first,
                   const ColumnEstimates& second = {});

/// What is known about the values of an expression.
ColumnEstimate EstimateColumn(const AbstractExpression& expression, const ColumnEstimates& first,
                              const ColumnEstimates& second = {});

}  // namespace tuff
