// Before: NestedLoopJoin ON ((a.x = b.x) AND (a.y < b.y))
// After:  HashJoin [a.x = b.x] ON (a.y < b.y), with the smaller side as the inner one,
// or:     NestedIndexJoin b USING b_by_x [x = a.x] ON (a.y < b.y), if `a` has few rows.

#include <algorithm>

#include "catalog/catalog.h"
#include "execution/expressions/cast_expression.h"
#include "execution/optimizer/column_condition.h"
#include "execution/optimizer/cost_model.h"
#include "execution/plans/all_plan_nodes.h"

namespace tuff {
namespace {

/// A join apart from its method.
struct LogicalJoin {
  JoinType type;
  PlanRef outer;
  PlanRef inner;
  Conjuncts conditions;
  std::vector<NamedExpression> output;

  /// Requires EmitsPairs(type).
  LogicalJoin Swapped() const {
    LogicalJoin swapped{type, inner, outer, conditions, output};
    if (type == JoinType::kLeft || type == JoinType::kRight) {
      swapped.type = type == JoinType::kLeft ? JoinType::kRight : JoinType::kLeft;
    }
    for (ExpressionRef& condition : swapped.conditions) {
      condition = SwapSides(condition);
    }
    for (NamedExpression& column : swapped.output) {
      column.expression = SwapSides(column.expression);
    }
    return swapped;
  }
};

struct JoinOption {
  PlanRef plan;  ///< Null if the method does not apply.
  double cost = 0;
};

JoinOption ByHashing(const LogicalJoin& join, Estimator* estimator) {
  std::vector<ExpressionRef> outer_key;
  std::vector<ExpressionRef> inner_key;
  Conjuncts rest;
  for (const ExpressionRef& condition : join.conditions) {
    std::optional<JoinEquality> equality = JoinEquality::Of(condition);
    if (!equality) {
      rest.push_back(condition);
      continue;
    }
    if (!HashAlike(equality->outer->GetType(), equality->inner->GetType())) {
      // Equal values stay equal in this type. Unequal ones may become so, hence the second check.
      const Type common =
          IsTemporal(equality->outer->GetType().id) ? Type::Timestamp() : Type::Double();
      equality = {std::make_shared<CastExpression>(equality->outer, common),
                  std::make_shared<CastExpression>(equality->inner, common)};
      rest.push_back(condition);
    }
    outer_key.push_back(equality->outer);
    inner_key.push_back(MoveToSide(equality->inner, Side::kFirst));
  }
  if (outer_key.empty()) {
    return {};
  }
  return {std::make_shared<HashJoinPlanNode>(
              join.type, join.outer, join.inner, ExpressionList::Of(outer_key),
              ExpressionList::Of(inner_key), JoinConjuncts(rest), ExpressionList(join.output)),
          CostOfReading(join.outer, estimator) + CostOfReading(join.inner, estimator) +
              CostOfHashJoin(estimator->Of(join.outer).rows, estimator->Of(join.inner).rows)};
}

JoinOption ByIndex(const LogicalJoin& join, Estimator* estimator) {
  const std::optional<std::vector<size_t>> scanned = ScannedColumns(join.inner);
  if (!scanned || KeepsUnmatchedInner(join.type)) {
    return {};
  }
  // The scan goes, so what read its output must read the table's row, and its predicate joins ours.
  const auto over_table = [&](const ExpressionRef& expression) {
    return ReplaceColumns(expression, [&](const ColumnExpression& column) {
      const bool is_inner = column.GetSide() == Side::kSecond;
      return MovedColumn(column, column.GetSide(),
                         is_inner ? (*scanned)[column.GetPosition()] : column.GetPosition());
    });
  };
  Conjuncts conditions = SplitConjuncts(MoveToSide(NodeParts(join.inner).predicate, Side::kSecond));
  std::transform(join.conditions.begin(), join.conditions.end(), std::back_inserter(conditions),
                 over_table);

  Conjuncts equalities;
  std::vector<size_t> columns;
  for (const ExpressionRef& condition : conditions) {
    if (const auto equality = JoinEquality::Of(condition);
        equality && AsColumn(*equality->inner) != nullptr) {
      equalities.push_back(condition);
      columns.push_back(AsColumn(*equality->inner)->GetPosition());
    }
  }
  const table_oid_t table = *join.inner->GetRidSource();
  const std::optional<IndexProbe> probe = ChooseIndexProbe(table, columns, estimator);
  if (!probe) {
    return {};
  }

  std::vector<ExpressionRef> key;
  for (const size_t chosen : probe->chosen) {
    key.push_back(JoinEquality::Of(equalities[chosen])->outer);
    std::erase(conditions, equalities[chosen]);
  }
  std::vector<NamedExpression> output = join.output;
  for (NamedExpression& column : output) {
    column.expression = over_table(column.expression);
  }
  return {
      std::make_shared<NestedIndexJoinPlanNode>(
          join.outer, *estimator->GetCatalog().GetTable(table), *probe->index,
          ExpressionList::Of(key), JoinConjuncts(conditions), ExpressionList(output), join.type),
      CostOfReading(join.outer, estimator) + estimator->Of(join.outer).rows * probe->CostOfOne()};
}

/// A plain loop is fine while running the inner side again for each outer row costs little.
bool IsWorthBlocks(const LogicalJoin& join, Estimator* estimator) {
  constexpr double kLittle = 100'000;
  const bool inner_is_leaf = join.inner->GetChildren().empty();
  return !inner_is_leaf ||
         estimator->Of(join.outer).rows * CostOfReading(join.inner, estimator) > kLittle;
}

PlanRef ChooseMethod(const PlanRef& node, Estimator* estimator) {
  const NodeParts parts(node);
  if (!parts.join_type || !parts.first_terms.empty()) {
    return node;  // Not a join, or one that has its key already.
  }
  const LogicalJoin join{*parts.join_type, parts.children[0], parts.children[1],
                         SplitConjuncts(parts.predicate), *parts.output};
  std::vector<JoinOption> options = {ByHashing(join, estimator), ByIndex(join, estimator)};
  if (EmitsPairs(join.type) && options[0].plan != nullptr) {
    const LogicalJoin swapped = join.Swapped();
    options.insert(options.end(), {ByHashing(swapped, estimator), ByIndex(swapped, estimator)});
  }
  std::erase_if(options, [](const JoinOption& option) { return option.plan == nullptr; });
  if (!options.empty()) {
    return std::min_element(
               options.begin(), options.end(),
               [](const JoinOption& a, const JoinOption& b) { return a.cost < b.cost; })
        ->plan;
  }
  if (node->GetType() == PlanType::kNestedLoopJoin && IsWorthBlocks(join, estimator)) {
    return std::make_shared<BlockNestedLoopJoinPlanNode>(
        join.type, join.outer, join.inner, parts.predicate, ExpressionList(join.output));
  }
  return node;
}

}  // namespace

PlanRef ChooseJoinMethods(const PlanRef& plan, const RuleContext& context) {
  Estimator estimator(context);
  return RewriteBottomUp(plan, context.catalog,
                         [&](const PlanRef& node) { return ChooseMethod(node, &estimator); });
}

}  // namespace tuff
