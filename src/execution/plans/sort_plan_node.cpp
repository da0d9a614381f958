#include "execution/plans/sort_plan_node.h"

#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

SortPlanNode::SortPlanNode(PlanRef child, SortOrder order)
    : AbstractPlanNode(PlanType::kSort, {std::move(child)}), order_(std::move(order)) {
  SetOutputSchema(GetChild().GetOutputSchema());
  for (const SortTerm& term : order_.GetTerms()) {
    CheckColumns(*term.value, {&GetOutputSchema()});
  }
}

void SortPlanNode::TakeApart(PlanParts* parts) const { parts->first_terms = order_.GetValues(); }

PlanRef SortPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<SortPlanNode>(parts.children.at(0), order_.WithValues(parts.first_terms));
}

}  // namespace tuff
