#include "execution/plans/projection_plan_node.h"

#include "execution/plans/plan_checks.h"

namespace tuff {

ProjectionPlanNode::ProjectionPlanNode(PlanRef child, ExpressionList output)
    : AbstractPlanNode(PlanType::kProjection, {std::move(child)}, output.GetSchema()),
      output_(std::move(output)) {
  CheckColumns(output_, {&GetChild().GetOutputSchema()});
}

}  // namespace tuff
