#include "execution/tracing/plan_outline.h"

#include "common/format.h"
#include "common/text.h"
#include "execution/rewriting/subqueries.h"

namespace tuff {
namespace {

std::string DescribeSubquery(const SubqueryExpression& subquery) {
  const std::string arguments =
      Join(subquery.GetArguments(), [](const ExpressionRef& e) { return e->ToString(); });
  return fmt::format("Subquery {}, {}", subquery.GetForm().number,
                     arguments.empty() ? "once" : "for each " + arguments);
}

void AddToOutline(const OutlinedOperator& added, std::vector<OutlinedOperator>* outline) {
  const size_t position = outline->size();
  outline->push_back(added);
  const std::vector<const SubqueryExpression*> subqueries = SubqueriesOf(added.node);
  size_t remaining = added.node->GetChildren().size() + subqueries.size();
  for (const PlanRef& child : added.node->GetChildren()) {
    AddToOutline({child, position, --remaining == 0, ""}, outline);
  }
  for (const SubqueryExpression* subquery : subqueries) {
    AddToOutline({subquery->GetPlan(), position, --remaining == 0, DescribeSubquery(*subquery)},
                 outline);
  }
}

}  // namespace

std::vector<OutlinedOperator> OutlinePlan(const PlanRef& plan) {
  std::vector<OutlinedOperator> outline;
  AddToOutline({plan, std::nullopt, true, ""}, &outline);
  return outline;
}

}  // namespace tuff
