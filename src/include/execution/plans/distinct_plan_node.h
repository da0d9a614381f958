#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `DISTINCT`: the first of each set of equal rows, where NULL equals NULL.
class DistinctPlanNode final : public AbstractPlanNode {
 public:
  explicit DistinctPlanNode(PlanRef child)
      : AbstractPlanNode(PlanType::kDistinct, {std::move(child)}) {
    SetOutputSchema(GetChild().GetOutputSchema());
  }

 private:
  std::string DescribeArguments() const override { return ""; }
};

}  // namespace tuff
