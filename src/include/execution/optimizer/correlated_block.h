#pragma once

#include <optional>

#include "execution/optimizer/plan_tools.h"

namespace tuff {

/// The heart of a correlated subquery, `FROM source WHERE conditions`, with everything that depends
/// on the outer row pulled out of the plan.
struct CorrelatedBlock {
  /// Nothing unless `plan` is a Filter, and nothing below that reads an outer value.
  static std::optional<CorrelatedBlock> Of(const PlanRef& plan);

  PlanRef source;
  /// Over a row of `source`, and outer values.
  Conjuncts conditions;
};

/// An expression from inside `subquery` as one of a join: its own row becomes the inner one, and
/// its outer values become the subquery's arguments, which read the outer one.
ExpressionRef AsJoinExpression(const ExpressionRef& expression, const SubqueryExpression& subquery);

}  // namespace tuff
