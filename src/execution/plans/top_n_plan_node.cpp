#include "execution/plans/top_n_plan_node.h"

#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

TopNPlanNode::TopNPlanNode(PlanRef child, SortOrder order, uint64_t count)
    : AbstractPlanNode(PlanType::kTopN, {std::move(child)}),
      order_(std::move(order)),
      count_(count) {
  SetOutputSchema(GetChild().GetOutputSchema());
  for (const SortTerm& term : order_.GetTerms()) {
    CheckColumns(*term.value, {&GetOutputSchema()});
  }
}

void TopNPlanNode::TakeApart(PlanParts* parts) const { parts->first_terms = order_.GetValues(); }

PlanRef TopNPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<TopNPlanNode>(parts.children.at(0), order_.WithValues(parts.first_terms),
                                        count_);
}

std::string TopNPlanNode::DescribeArguments() const {
  return std::to_string(count_) + " BY " + order_.ToString();
}

}  // namespace tuff
