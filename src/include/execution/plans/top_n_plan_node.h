#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "execution/sort_order.h"

namespace tuff {

/// `ORDER BY ... LIMIT count`: the first rows that a Sort would give, without holding the rest.
class TopNPlanNode final : public AbstractPlanNode {
 public:
  TopNPlanNode(PlanRef child, SortOrder order, uint64_t count);

  const SortOrder& GetOrder() const { return order_; }
  /// Anything from 0 to the largest uint64_t.
  uint64_t GetCount() const { return count_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  SortOrder order_;
  uint64_t count_;
};

}  // namespace tuff
