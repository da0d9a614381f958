#pragma once

#include "execution/plans/abstract_join_plan_node.h"

namespace tuff {

/// A join of any type, by putting the inner rows in a hash table and looking each outer row up. A
/// pair matches if its keys are equal, with no NULL in them, and the predicate is true of it.
class HashJoinPlanNode final : public AbstractJoinPlanNode {
 public:
  /// The keys may be empty, and are then always equal.
  HashJoinPlanNode(JoinType join_type, PlanRef outer, PlanRef inner, ExpressionList outer_key,
                   ExpressionList inner_key, ExpressionRef predicate, ExpressionList output);

  /// Each makes a key from one row of its side, through Evaluate.
  const ExpressionList& GetOuterKey() const { return outer_key_; }
  const ExpressionList& GetInnerKey() const { return inner_key_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  ExpressionList outer_key_;
  ExpressionList inner_key_;
};

}  // namespace tuff
