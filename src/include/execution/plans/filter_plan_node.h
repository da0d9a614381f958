#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `WHERE predicate`: passes on the child's rows for which it is true.
class FilterPlanNode final : public AbstractPlanNode {
 public:
  FilterPlanNode(PlanRef child, ExpressionRef predicate);

  /// Never null.
  const AbstractExpression* GetPredicate() const { return predicate_.get(); }

  std::optional<table_oid_t> GetRidSource() const override { return GetChild().GetRidSource(); }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override { return predicate_->ToString(); }

  ExpressionRef predicate_;
};

}  // namespace tuff
