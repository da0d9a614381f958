// Before: Filter EXISTS (SELECT * FROM b WHERE b.x = a.x)      After: a SEMI JOIN b ON b.x = a.x
//
// NOT EXISTS gives an anti join, and IN and NOT IN the same with one more condition. An aggregate,
// (SELECT SUM(y) FROM b WHERE b.x = a.x), is computed for every x at once and left-joined, unless
// an index finds the rows for one x, which makes running it for each row the better way.
//
// A subquery that is not correlated stays: it is run only once, and IN then uses a hash set.

#include <algorithm>

#include "execution/expressions/conditional_expression.h"
#include "execution/expressions/constant_expression.h"
#include "execution/expressions/logic_expression.h"
#include "execution/optimizer/column_condition.h"
#include "execution/optimizer/correlated_block.h"
#include "execution/optimizer/cost_model.h"
#include "execution/plans/all_plan_nodes.h"

namespace tuff {
namespace {

const SubqueryExpression* AsCorrelatedSubquery(const ExpressionRef& expression) {
  return expression->GetKind() == ExpressionKind::kSubquery && HasCorrelatedSubquery(expression)
             ? static_cast<const SubqueryExpression*>(expression.get())
             : nullptr;
}

/// Whether the operator changes only how a subquery's rows look, and not which values occur.
bool IsCosmetic(const AbstractPlanNode& node, SubqueryKind kind) {
  if (const auto* limit = dynamic_cast<const LimitPlanNode*>(&node)) {
    return kind == SubqueryKind::kExists && limit->GetLimit() > 0 && limit->GetOffset() == 0;
  }
  return node.GetType() == PlanType::kProjection || node.GetType() == PlanType::kDistinct ||
         node.GetType() == PlanType::kSort;
}

/// `input` joined so as to apply `conjunct`; null if that is not [NOT] EXISTS or [NOT] ... ANY.
PlanRef AsSemiJoin(const PlanRef& input, const ExpressionRef& conjunct) {
  const bool negated = conjunct->GetKind() == ExpressionKind::kNot;
  const SubqueryExpression* subquery =
      AsCorrelatedSubquery(negated ? conjunct->GetOperands()[0] : conjunct);
  if (subquery == nullptr || subquery->GetForm().kind == SubqueryKind::kScalar) {
    return nullptr;
  }
  const SubqueryForm& form = subquery->GetForm();
  PlanRef plan = subquery->GetPlan();
  ExpressionRef selected =
      form.kind == SubqueryKind::kAny ? AllColumns(plan->GetOutputSchema())[0].expression : nullptr;
  for (; IsCosmetic(*plan, form.kind); plan = PlanRef(plan->GetChildren()[0])) {
    const NodeParts parts(plan);
    selected = parts.output ? Substitute(selected, *parts.output) : selected;
  }
  const std::optional<CorrelatedBlock> block = CorrelatedBlock::Of(plan);
  if (!block) {
    return nullptr;
  }

  Conjuncts conditions =
      SplitConjuncts(AsJoinExpression(JoinConjuncts(block->conditions), *subquery));
  if (selected != nullptr) {
    ExpressionRef test = std::make_shared<ComparisonExpression>(
        form.op, subquery->GetOperands()[0], AsJoinExpression(selected, *subquery));
    // NOT IN rejects a row as soon as one comparison is NULL, so there NULL counts as a match.
    conditions.push_back(negated ? std::make_shared<CoalesceExpression>(
                                       Conjuncts{test, std::make_shared<ConstantExpression>(true)})
                                 : test);
  }
  return MakeLoopJoin(negated ? JoinType::kAnti : JoinType::kSemi, input, block->source,
                      JoinConjuncts(conditions), AllColumns(input->GetOutputSchema()));
}

/// Whether, run for one outer row, the subquery would find its rows through an index.
bool UsesIndexForOuterValues(const PlanRef& plan, Estimator* estimator) {
  if (plan->GetType() == PlanType::kSeqScan) {
    Conjuncts correlated = SplitConjuncts(NodeParts(plan).predicate);
    std::erase_if(correlated,
                  [](const ExpressionRef& c) { return !Contains(c, ExpressionKind::kOuterValue); });
    return ChooseIndexAccess(*plan->GetRidSource(), correlated, estimator).has_value();
  }
  return std::any_of(
      plan->GetChildren().begin(), plan->GetChildren().end(),
      [&](const PlanRef& child) { return UsesIndexForOuterValues(child, estimator); });
}

/// The conditions as equalities between the outer row and values to group by; else nothing.
std::optional<std::vector<JoinEquality>> GroupingEqualities(const CorrelatedBlock& block,
                                                            const SubqueryExpression& subquery) {
  std::vector<JoinEquality> equalities;
  for (const ExpressionRef& condition : block.conditions) {
    const std::optional<JoinEquality> equality =
        JoinEquality::Of(AsJoinExpression(condition, subquery));
    // With unlike types, one outer value could equal the keys of two groups.
    if (!equality || !HashAlike(equality->outer->GetType(), equality->inner->GetType())) {
      return std::nullopt;
    }
    equalities.push_back(*equality);
  }
  return equalities;
}

/// Left-joins the subquery's groups to `*input`, after its columns. Returns the subquery's value
/// over the wider row, or null if it cannot be done.
ExpressionRef JoinGroups(const SubqueryExpression& subquery, PlanRef* input,
                         const RuleContext& context) {
  const auto* aggregation = dynamic_cast<const AggregationPlanNode*>(subquery.GetPlan().get());
  if (aggregation == nullptr || !aggregation->GetGroupBy().IsEmpty() ||
      aggregation->GetHaving() != nullptr) {
    return nullptr;
  }
  const NodeParts parts(subquery.GetPlan());
  const auto reads_outer = [](const ExpressionRef& e) {
    return Contains(e, ExpressionKind::kOuterValue);
  };
  const std::optional<CorrelatedBlock> block = CorrelatedBlock::Of(parts.children[0]);
  const auto equalities = block ? GroupingEqualities(*block, subquery) : std::nullopt;
  Estimator estimator(context);
  if (!equalities || equalities->empty() ||
      std::any_of(parts.first_terms.begin(), parts.first_terms.end(), reads_outer) ||
      reads_outer((*parts.output)[0].expression) ||
      UsesIndexForOuterValues(PushDownPredicates(parts.children[0], context), &estimator)) {
    return nullptr;
  }

  // The groups' columns are the aggregates and then the key.
  std::vector<NamedExpression> group_columns;
  for (const AggregateCall& call : aggregation->GetAggregates()) {
    const Column column{call.ToString(), call.ResultType()};
    group_columns.push_back({column.name, std::make_shared<AggregateValueExpression>(
                                              Side::kSecond, group_columns.size(), column)});
  }
  std::vector<ExpressionRef> key;
  Conjuncts conditions;
  for (const auto& [outer, inner] : *equalities) {
    const Column column{inner->ToString(), inner->GetType()};
    conditions.push_back(std::make_shared<ComparisonExpression>(
        ComparisonOp::kEqual, outer,
        std::make_shared<ColumnExpression>(Side::kSecond, group_columns.size(), column)));
    group_columns.push_back({column.name, std::make_shared<AggregateValueExpression>(
                                              Side::kFirst, key.size(), column)});
    key.push_back(MoveToSide(inner, Side::kFirst));
  }
  const PlanRef groups = std::make_shared<AggregationPlanNode>(
      block->source, ExpressionList::Of(key), aggregation->GetAggregates(), nullptr,
      ExpressionList(group_columns));
  const size_t width = (*input)->GetOutputSchema().Size();
  *input = MakeLoopJoin(JoinType::kLeft, *input, groups, JoinConjuncts(conditions),
                        AllColumns((*input)->GetOutputSchema(), groups->GetOutputSchema()));

  // A row with no group gets NULLs from the join, which is right for every aggregate but COUNT.
  return ReplaceColumns(
      (*parts.output)[0].expression, [&](const ColumnExpression& result) -> ExpressionRef {
        const size_t position = width + result.GetPosition();
        ExpressionRef joined = std::make_shared<ColumnExpression>(
            Side::kFirst, position, (*input)->GetOutputSchema()[position]);
        const AggregateFunction function =
            aggregation->GetAggregates()[result.GetPosition()].function;
        if (function == AggregateFunction::kCount || function == AggregateFunction::kCountStar) {
          return std::make_shared<CoalesceExpression>(
              Conjuncts{joined, std::make_shared<ConstantExpression>(int64_t{0})});
        }
        return joined;
      });
}

/// For a Filter or a Projection.
PlanRef JoinSubqueries(const PlanRef& plan, const RuleContext& context) {
  NodeParts node(plan);
  PlanRef input = node.children[0];
  Conjuncts rest;
  for (const ExpressionRef& conjunct : SplitConjuncts(node.predicate)) {
    if (PlanRef join = AsSemiJoin(input, conjunct)) {
      input = std::move(join);
    } else {
      rest.push_back(conjunct);
    }
  }
  node.predicate = JoinConjuncts(rest);
  node.ChangeExpressions([&](const ExpressionRef& expression) {
    return Replace(expression, [&](const ExpressionRef& part) {
      const SubqueryExpression* subquery = AsCorrelatedSubquery(part);
      return subquery != nullptr && subquery->GetForm().kind == SubqueryKind::kScalar
                 ? JoinGroups(*subquery, &input, context)
                 : nullptr;
    });
  });
  if (input == node.children[0]) {
    return plan;
  }
  return std::make_shared<ProjectionPlanNode>(
      Filtered(input, SplitConjuncts(node.predicate)),
      ExpressionList(node.output ? *node.output : AllColumns(plan->GetOutputSchema())));
}

}  // namespace

PlanRef DecorrelateSubqueries(const PlanRef& plan, const RuleContext& context) {
  if (plan->GetType() == PlanType::kUpdate || plan->GetType() == PlanType::kDelete) {
    return plan;  // A join would lose the RIDs.
  }
  // From the top down, so that subqueries inside one that has just become a join get their turn.
  const bool can_have_any =
      plan->GetType() == PlanType::kFilter || plan->GetType() == PlanType::kProjection;
  const PlanRef joined = can_have_any ? JoinSubqueries(plan, context) : plan;
  return ChangeChildren(joined, context.catalog, [&](const PlanRef& child) {
    return DecorrelateSubqueries(child, context);
  });
}

}  // namespace tuff
