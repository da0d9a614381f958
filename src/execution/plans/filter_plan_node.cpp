#include "execution/plans/filter_plan_node.h"

#include "common/error.h"
#include "execution/plans/plan_checks.h"

namespace tuff {

FilterPlanNode::FilterPlanNode(PlanRef child, ExpressionRef predicate)
    : AbstractPlanNode(PlanType::kFilter, {std::move(child)}), predicate_(std::move(predicate)) {
  if (predicate_ == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "Filter needs a predicate");
  }
  SetOutputSchema(GetChild().GetOutputSchema());
  CheckPredicate(predicate_, {&GetOutputSchema()});
}

}  // namespace tuff
