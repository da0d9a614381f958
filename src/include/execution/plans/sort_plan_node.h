#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "execution/sort_order.h"

namespace tuff {

/// `ORDER BY`: the child's rows, unchanged, in this order. Rows that tie stay in the child's order.
class SortPlanNode final : public AbstractPlanNode {
 public:
  SortPlanNode(PlanRef child, SortOrder order);

  const SortOrder& GetOrder() const { return order_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override { return order_.ToString(); }

  SortOrder order_;
};

}  // namespace tuff
