#include "execution/plans/nested_loop_join_plan_node.h"

#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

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

void NestedLoopJoinPlanNode::TakeApart(PlanParts* parts) const {
  parts->predicate = predicate_;
  parts->output = output_.GetColumns();
  parts->join_type = JoinType::kInner;
}

PlanRef NestedLoopJoinPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<NestedLoopJoinPlanNode>(parts.children.at(0), parts.children.at(1),
                                                  parts.predicate, parts.OutputList());
}

std::string NestedLoopJoinPlanNode::DescribeArguments() const {
  return DescribeClause("ON", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
