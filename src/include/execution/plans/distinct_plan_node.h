#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `DISTINCT`: the first of each set of equal rows, where NULL equals NULL.
class DistinctPlanNode final : public AbstractPlanNode {
 public:
  explicit DistinctPlanNode(PlanRef child);

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override { return ""; }
};

}  // namespace tuff
