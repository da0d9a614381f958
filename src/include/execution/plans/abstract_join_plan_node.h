#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "execution/plans/join_type.h"

namespace tuff {

/// What the hash join and the block nested loop join share. Child 0 is the outer side and child 1
/// the inner.
class AbstractJoinPlanNode : public AbstractPlanNode {
 public:
  JoinType GetJoinType() const { return join_type_; }

  /// Over an outer and an inner row: a pair matches only if it is true. Null if there is none.
  const AbstractExpression* GetPredicate() const { return predicate_.get(); }

  /// Makes an output row from an outer and an inner row. In a semi or anti join it reads only the
  /// outer one.
  const ExpressionList& GetOutput() const { return output_; }

  /// Rows of NULLs, to stand in for the partner that an unmatched row lacks.
  const Tuple& GetNullOuterRow() const { return null_outer_row_; }
  const Tuple& GetNullInnerRow() const { return null_inner_row_; }

 protected:
  AbstractJoinPlanNode(PlanType type, JoinType join_type, PlanRef outer, PlanRef inner,
                       ExpressionRef predicate, ExpressionList output);

  /// The parts that this class holds.
  void TakeJoinApart(PlanParts* parts) const;
  /// With `details` between the type and the predicate.
  std::string DescribeJoin(const std::string& details) const;

 private:
  JoinType join_type_;
  ExpressionRef predicate_;
  ExpressionList output_;
  Tuple null_outer_row_;
  Tuple null_inner_row_;
};

}  // namespace tuff
