#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `LIMIT limit OFFSET offset`: skips the child's first `offset` rows, then passes on at most
/// `limit`. Either can be anything from 0 to the largest uint64_t.
class LimitPlanNode final : public AbstractPlanNode {
 public:
  LimitPlanNode(PlanRef child, uint64_t limit, uint64_t offset);

  uint64_t GetLimit() const { return limit_; }
  uint64_t GetOffset() const { return offset_; }

  std::optional<table_oid_t> GetRidSource() const override { return GetChild().GetRidSource(); }

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  uint64_t limit_;
  uint64_t offset_;
};

}  // namespace tuff
