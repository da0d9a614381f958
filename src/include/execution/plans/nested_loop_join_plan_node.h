#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `SELECT output FROM outer JOIN inner ON predicate`, by trying every pair. Child 0 is the outer
/// side and child 1 the inner.
class NestedLoopJoinPlanNode final : public AbstractPlanNode {
 public:
  NestedLoopJoinPlanNode(PlanRef outer, PlanRef inner, ExpressionRef predicate,
                         ExpressionList output);

  /// Over an outer and an inner row. Null if every pair matches.
  const AbstractExpression* GetPredicate() const { return predicate_.get(); }

  /// Makes an output row from an outer and an inner row.
  const ExpressionList& GetOutput() const { return output_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  ExpressionRef predicate_;
  ExpressionList output_;
};

}  // namespace tuff
