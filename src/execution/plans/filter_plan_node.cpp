#include "execution/plans/filter_plan_node.h"

#include "common/error.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

FilterPlanNode::FilterPlanNode(PlanRef child, ExpressionRef predicate)
    : AbstractPlanNode(PlanType::kFilter, {std::move(child)}), predicate_(std::move(predicate)) {
  if (predicate_ == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "Filter needs a predicate");
  }
  SetOutputSchema(GetChild().GetOutputSchema());
  CheckPredicate(predicate_, {&GetOutputSchema()});
}

void FilterPlanNode::TakeApart(PlanParts* parts) const { parts->predicate = predicate_; }

PlanRef FilterPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<FilterPlanNode>(parts.children.at(0), parts.predicate);
}

}  // namespace tuff
