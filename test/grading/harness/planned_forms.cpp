#include "grading/harness/planned_forms.h"

#include "execution/expressions/parameter_expression.h"
#include "execution/plans/values_plan_node.h"
#include "execution/rewriting/node_parts.h"

namespace tuff::grading {
namespace {

PlanRef RidsOf(const AbstractPlanNode& rows) {
  const auto& values = dynamic_cast<const ValuesPlanNode&>(rows);
  ValuesPlanNode::Origin origin{values.GetRidSource().value(), {}};
  for (size_t row = 0; row < values.GetRows().size(); ++row) {
    origin.rids.push_back(values.GetRID(row));
  }
  return std::make_shared<ValuesPlanNode>(Schema(), std::vector<Tuple>(origin.rids.size()), "rows",
                                          origin);
}

}  // namespace

Expr OuterValue() {
  return {{}, [](const std::vector<Expr>& /*operands*/, Scope* /*scope*/) -> ExpressionRef {
            return std::make_shared<ParameterExpression>(ExpressionKind::kOuterValue, 0,
                                                         Type::Integer(), "outer_value");
          }};
}

Case WithoutOutput(Case test_case) {
  const PlanRecipe with_output = test_case.plan;
  test_case.plan = [with_output](Inputs& in) {
    NodeParts root(with_output(in).Build());
    root.output.value().clear();
    return in.Plan().From(root.Assemble(in.GetCatalog()));
  };
  return std::move(test_case).Unlike(with_output, "row_without_columns");
}

Case WithoutInputColumns(Case test_case) {
  const PlanRecipe with_columns = test_case.plan;
  test_case.plan = [with_columns](Inputs& in) {
    NodeParts root(with_columns(in).Build());
    for (PlanRef& child : root.children) {
      child = RidsOf(*child);
    }
    return in.Plan().From(root.Assemble(in.GetCatalog()));
  };
  return std::move(test_case).Unlike(with_columns, "row_without_columns");
}

}  // namespace tuff::grading
