#include "execution/plans/abstract_join_plan_node.h"

#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

AbstractJoinPlanNode::AbstractJoinPlanNode(PlanType type, JoinType join_type, PlanRef outer,
                                           PlanRef inner, ExpressionRef predicate,
                                           ExpressionList output)
    : AbstractPlanNode(type, {std::move(outer), std::move(inner)}, output.GetSchema()),
      join_type_(join_type),
      predicate_(std::move(predicate)),
      output_(std::move(output)) {
  const Schema& outer_schema = GetChild(0).GetOutputSchema();
  const Schema& inner_schema = GetChild(1).GetOutputSchema();
  CheckPredicate(predicate_, {&outer_schema, &inner_schema});
  CheckColumns(output_, {&outer_schema, EmitsPairs(join_type) ? &inner_schema : nullptr});
  null_outer_row_.Resize(outer_schema.Size());
  null_inner_row_.Resize(inner_schema.Size());
}

void AbstractJoinPlanNode::TakeJoinApart(PlanParts* parts) const {
  parts->predicate = predicate_;
  parts->output = output_.GetColumns();
  parts->join_type = join_type_;
}

std::string AbstractJoinPlanNode::DescribeJoin(const std::string& details) const {
  return std::string(DescribeJoinType(join_type_)) + details + DescribeClause("ON", predicate_) +
         DescribeOutput(output_);
}

}  // namespace tuff
