#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `SELECT output`: computes a new row from each of the child's.
class ProjectionPlanNode final : public AbstractPlanNode {
 public:
  ProjectionPlanNode(PlanRef child, ExpressionList output);

  const ExpressionList& GetOutput() const { return output_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override { return output_.ToString(); }

  ExpressionList output_;
};

}  // namespace tuff
