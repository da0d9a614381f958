#include "execution/plans/sort_plan_node.h"

#include "execution/plans/plan_checks.h"

namespace tuff {

SortPlanNode::SortPlanNode(PlanRef child, SortOrder order)
    : AbstractPlanNode(PlanType::kSort, {std::move(child)}), order_(std::move(order)) {
  SetOutputSchema(GetChild().GetOutputSchema());
  for (const SortTerm& term : order_.GetTerms()) {
    CheckColumns(*term.value, {&GetOutputSchema()});
  }
}

}  // namespace tuff
