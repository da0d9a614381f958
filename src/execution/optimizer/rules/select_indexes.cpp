// Before: SeqScan t WHERE ((id = 7) AND (n > 1))
// After:  IndexScan t USING t_pkey [id = 7] WHERE (n > 1)
//
// `id IN (7, 9)` becomes an index join of those values with the table. Its rows have no RIDs, so
// that is not done for the rows that an Update or Delete changes.

#include <algorithm>

#include "catalog/catalog.h"
#include "execution/expressions/constant_expression.h"
#include "execution/optimizer/cost_model.h"
#include "execution/plans/all_plan_nodes.h"
#include "type/compare.h"

namespace tuff {
namespace {

/// The distinct values of `column IN (constants)`, if they have one type.
PlanRef ListedValues(const AbstractExpression& in_list) {
  const std::vector<ExpressionRef>& operands = in_list.GetOperands();
  std::vector<Tuple> rows;
  for (size_t i = 1; i < operands.size(); ++i) {
    if (ConstantValueOf(*operands[i]) == nullptr ||
        operands[i]->GetType() != operands[1]->GetType()) {
      return nullptr;
    }
    rows.push_back({*ConstantValueOf(*operands[i])});
  }
  std::sort(rows.begin(), rows.end(),
            [](const Tuple& a, const Tuple& b) { return Compare(a[0], b[0]) < 0; });
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  // Two exact values can equal one DOUBLE, whose row would then come out twice.
  if (operands[0]->GetType() == Type::Double() && operands[1]->GetType() != Type::Double()) {
    return nullptr;
  }
  const Schema schema{{"listed", operands[1]->GetType()}};
  return std::make_shared<ValuesPlanNode>(schema, std::move(rows));
}

/// Null unless looking up the values of some IN list costs less than `to_beat`.
PlanRef JoinWithList(const NodeParts& scan, double to_beat, Estimator* estimator) {
  const TableInfo& table = *estimator->GetCatalog().GetTable(*scan.original->GetRidSource());
  const Conjuncts conjuncts = SplitConjuncts(scan.predicate);
  for (const ExpressionRef& conjunct : conjuncts) {
    if (conjunct->GetKind() != ExpressionKind::kInList ||
        AsColumn(*conjunct->GetOperands()[0]) == nullptr) {
      continue;
    }
    const auto probe = ChooseIndexProbe(
        table.oid, {AsColumn(*conjunct->GetOperands()[0])->GetPosition()}, estimator);
    if (!probe ||
        probe->CostOfOne() * static_cast<double>(conjunct->GetOperands().size()) >= to_beat) {
      continue;
    }
    if (const PlanRef values = ListedValues(*conjunct)) {
      Conjuncts rest = conjuncts;
      std::erase(rest, conjunct);
      NodeParts as_inner = scan;
      as_inner.predicate = JoinConjuncts(rest);
      as_inner.ChangeExpressions(
          [](const ExpressionRef& e) { return MoveToSide(e, Side::kSecond); });
      return std::make_shared<NestedIndexJoinPlanNode>(
          values, table, *probe->index, ExpressionList(AllColumns(values->GetOutputSchema())),
          as_inner.predicate, ExpressionList(*as_inner.output));
    }
  }
  return nullptr;
}

PlanRef ChooseAccess(const PlanRef& plan, bool needs_rids, Estimator* estimator) {
  const Catalog& catalog = estimator->GetCatalog();
  if (plan->GetType() != PlanType::kSeqScan) {
    needs_rids =
        needs_rids || plan->GetType() == PlanType::kUpdate || plan->GetType() == PlanType::kDelete;
    return ChangeChildren(plan, catalog, [&](const PlanRef& child) {
      return ChooseAccess(child, needs_rids, estimator);
    });
  }
  const NodeParts scan(plan);
  if (scan.predicate == nullptr) {
    return plan;
  }
  const table_oid_t table = *plan->GetRidSource();
  const std::optional<IndexAccess> access =
      ChooseIndexAccess(table, SplitConjuncts(scan.predicate), estimator);
  const double cost = access ? access->cost : estimator->OfTable(table).rows;
  if (PlanRef join = needs_rids ? nullptr : JoinWithList(scan, cost, estimator)) {
    return join;
  }
  if (!access) {
    return plan;
  }
  return std::make_shared<IndexScanPlanNode>(*catalog.GetTable(table), *access->index,
                                             access->range, JoinConjuncts(access->rest),
                                             ExpressionList(*scan.output));
}

}  // namespace

PlanRef SelectIndexes(const PlanRef& plan, const RuleContext& context) {
  Estimator estimator(context);
  return ChooseAccess(plan, false, &estimator);
}

}  // namespace tuff
