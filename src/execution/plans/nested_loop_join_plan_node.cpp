#include "execution/plans/nested_loop_join_plan_node.h"

#include "execution/plans/plan_checks.h"

namespace tuff {

NestedLoopJoinPlanNode::NestedLoopJoinPlanNode(PlanRef outer, PlanRef inner,
                                               ExpressionRef predicate, ExpressionList output)
    : AbstractPlanNode(PlanType::kNestedLoopJoin, {std::move(outer), std::move(inner)},
                       output.GetSchema()),
      predicate_(std::move(predicate)),
      output_(std::move(output)) {
  const InputSchemas inputs{&GetChild(0).GetOutputSchema(), &GetChild(1).GetOutputSchema()};
  CheckPredicate(predicate_, inputs);
  CheckColumns(output_, inputs);
}

std::string NestedLoopJoinPlanNode::DescribeArguments() const {
  return DescribeClause("ON", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
