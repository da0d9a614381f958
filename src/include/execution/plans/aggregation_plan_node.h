#pragma once

#include "execution/aggregate_function.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `SELECT output FROM child GROUP BY group_by HAVING having`.
///
/// GetGroupBy and GetArguments read a row of the child. GetHaving and GetOutput read a finished
/// group, through EvaluateAggregate.
class AggregationPlanNode final : public AbstractPlanNode {
 public:
  AggregationPlanNode(PlanRef child, ExpressionList group_by, std::vector<AggregateCall> aggregates,
                      ExpressionRef having, ExpressionList output);

  /// Makes a row's group key. Empty if there is no GROUP BY.
  const ExpressionList& GetGroupBy() const { return group_by_; }

  const std::vector<AggregateCall>& GetAggregates() const { return aggregates_; }

  /// Makes what a row contributes: one value for each aggregate, a NULL for COUNT(*).
  const ExpressionList& GetArguments() const { return arguments_; }

  /// Null if every group is wanted.
  const AbstractExpression* GetHaving() const { return having_.get(); }

  const ExpressionList& GetOutput() const { return output_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  ExpressionList group_by_;
  std::vector<AggregateCall> aggregates_;
  ExpressionList arguments_;
  ExpressionRef having_;
  ExpressionList output_;
};

}  // namespace tuff
