#include "execution/plans/aggregation_plan_node.h"

#include "execution/expressions/constant_expression.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

AggregationPlanNode::AggregationPlanNode(PlanRef child, ExpressionList group_by,
                                         std::vector<AggregateCall> aggregates,
                                         ExpressionRef having, ExpressionList output)
    : AbstractPlanNode(PlanType::kAggregation, {std::move(child)}, output.GetSchema()),
      group_by_(std::move(group_by)),
      aggregates_(std::move(aggregates)),
      having_(std::move(having)),
      output_(std::move(output)) {
  const ExpressionRef no_argument = std::make_shared<ConstantExpression>(Value::Null());
  std::vector<NamedExpression> arguments;
  std::vector<Column> results;
  for (AggregateCall& call : aggregates_) {
    call.function.skips_repeats = call.distinct;
    results.push_back({call.ToString(), call.ResultType()});
    arguments.push_back({call.ToString(), call.argument != nullptr ? call.argument : no_argument});
  }
  arguments_ = ExpressionList(arguments);

  const InputSchemas child_row{&GetChild().GetOutputSchema()};
  CheckColumns(group_by_, child_row);
  CheckColumns(arguments_, child_row);

  const Schema result_schema(std::move(results));
  const InputSchemas group{&group_by_.GetSchema(), &result_schema, ExpressionKind::kAggregateValue};
  CheckPredicate(having_, group);
  CheckColumns(output_, group);
}

void AggregationPlanNode::TakeApart(PlanParts* parts) const {
  parts->predicate = having_;
  parts->output = output_.GetColumns();
  parts->first_terms = group_by_.GetExpressions();
  for (const AggregateCall& call : aggregates_) {
    parts->first_terms.push_back(call.argument);
  }
}

PlanRef AggregationPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  std::vector<NamedExpression> group_by = group_by_.GetColumns();
  std::vector<AggregateCall> calls = aggregates_;
  size_t term = 0;
  for (NamedExpression& column : group_by) {
    column.expression = parts.first_terms.at(term++);
  }
  for (AggregateCall& call : calls) {
    call.argument = parts.first_terms.at(term++);
  }
  return std::make_shared<AggregationPlanNode>(parts.children.at(0), ExpressionList(group_by),
                                               std::move(calls), parts.predicate,
                                               parts.OutputList());
}

std::string AggregationPlanNode::DescribeArguments() const {
  return (group_by_.IsEmpty() ? "" : " GROUP BY " + group_by_.ToString()) +
         DescribeClause("HAVING", having_) + DescribeOutput(output_);
}

}  // namespace tuff
