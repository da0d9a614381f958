#pragma once

// The children of these have the same column types. The output has the first one's names.

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `UNION ALL`: the rows of each child in turn. A plain UNION is a Distinct above this.
class UnionAllPlanNode final : public AbstractPlanNode {
 public:
  explicit UnionAllPlanNode(std::vector<PlanRef> children);

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override { return ""; }
};

enum class SetOperation { kIntersectAll, kExceptAll };

/// A row that is m times in the left child and n times in the right comes out min(m, n) times, or
/// m - n times. Without ALL, either is the same above a Distinct of the left.
class SetOperationPlanNode final : public AbstractPlanNode {
 public:
  SetOperationPlanNode(SetOperation operation, PlanRef left, PlanRef right);

  SetOperation GetOperation() const { return operation_; }

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  SetOperation operation_;
};

}  // namespace tuff
