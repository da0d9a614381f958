#include "execution/optimizer/estimator.h"

#include <algorithm>

#include "catalog/catalog.h"
#include "execution/expressions/comparison_expression.h"
#include "execution/plans/all_plan_nodes.h"

namespace tuff {
namespace {

/// More rows than this are as bad as each other, and a product of them must stay finite.
constexpr double kMostEstimatedRows = 1e100;

double GuessRowsPerPage(const Schema& schema) {
  constexpr size_t kOverhead = 24;
  constexpr size_t kTypicalText = 24;
  size_t bytes = kOverhead;
  for (const Column& column : schema) {
    bytes += column.type.id == TypeId::kVarchar ? kTypicalText : FixedWidth(column.type.id);
  }
  return std::max(1.0, static_cast<double>(kPageSize) / static_cast<double>(bytes));
}

std::vector<ColumnStatistics> GuessColumns(const Catalog& catalog, const TableInfo& table,
                                           double rows) {
  std::vector<ColumnStatistics> columns(
      table.schema.Size(), {.distinct = std::max(std::min(rows / 2, 200.0), rows / 100)});
  for (const IndexInfo* index : catalog.GetTableIndexes(table.name)) {
    if (index->unique && index->key_attrs.size() == 1) {
      columns[index->key_attrs[0]].distinct = rows;
    }
  }
  return columns;
}

/// The columns of a table as one use of it sees them, so that a self-join has two sources.
ColumnEstimates SeenFrom(const void* use, ColumnEstimates columns) {
  for (ColumnEstimate& column : columns) {
    column.source = use;
  }
  return columns;
}

Estimate Emitted(const NodeParts& node, double rows, const ColumnEstimates& first,
                 const ColumnEstimates& second = {}) {
  Estimate estimate{rows, {}};
  estimate.columns.reserve(node.output->size());
  for (const NamedExpression& column : *node.output) {
    estimate.columns.push_back(EstimateColumn(*column.expression, first, second));
  }
  return estimate;
}

/// The share of a table's rows that have given values in the first `length` columns of an index.
double ShareOfPrefix(const IndexInfo& index, size_t length, const Estimate& table) {
  double distinct = 1;
  for (size_t i = 0; i < length; ++i) {
    distinct *= std::max(1.0, table.columns[index.key_attrs[i]].values.distinct);
  }
  return 1 / std::min(distinct, table.rows);
}

}  // namespace

const Estimate& Estimator::Of(const PlanRef& plan) {
  if (const auto known = plans_.find(plan); known != plans_.end()) {
    return known->second;
  }
  Estimate estimate = Compute(plan);
  estimate.rows = std::clamp(estimate.rows, 1.0, kMostEstimatedRows);
  return plans_[plan] = std::move(estimate);
}

const Estimate& Estimator::OfTable(table_oid_t oid) {
  const auto [entry, is_new] = tables_.try_emplace(oid);
  Estimate& estimate = entry->second;
  if (!is_new) {
    return estimate;
  }
  const TableInfo& table = *context_.catalog.GetTable(oid);
  const double pages = std::max(1.0, static_cast<double>(table.heap->PageCount()));
  const auto analyzed = context_.statistics.find(oid);
  const bool is_known = analyzed != context_.statistics.end() && analyzed->second.rows > 0;
  // A table that has grown since ANALYZE is taken to be as densely packed as it was.
  estimate.rows = std::max(1.0, pages * (is_known ? analyzed->second.rows / analyzed->second.pages
                                                  : GuessRowsPerPage(table.schema)));
  for (ColumnStatistics column :
       is_known ? analyzed->second.columns : GuessColumns(context_.catalog, table, estimate.rows)) {
    if (is_known && column.distinct > analyzed->second.rows / 2) {
      column.distinct *= estimate.rows / analyzed->second.rows;
    }
    estimate.columns.push_back({column, &table, estimate.rows});
  }
  return estimate;
}

Estimate Estimator::Compute(const PlanRef& plan) {
  const NodeParts node(plan);
  // Of an operator that passes on at most `most` of its first child's rows.
  const auto of_child = [&](uint64_t most = UINT64_MAX) {
    Estimate estimate = Of(node.children[0]);
    estimate.rows *= Selectivity(SplitConjuncts(node.predicate), estimate.columns);
    if (most != UINT64_MAX) {
      estimate.rows = std::min(estimate.rows, static_cast<double>(most));
    }
    return node.output ? Emitted(node, estimate.rows, estimate.columns) : estimate;
  };
  switch (plan->GetType()) {
    case PlanType::kValues: {
      const auto rows =
          static_cast<double>(static_cast<const ValuesPlanNode&>(*plan).GetRows().size());
      return {rows, {plan->GetOutputSchema().Size(), {{.distinct = rows}, plan.get(), rows}}};
    }
    case PlanType::kSeqScan:
    case PlanType::kIndexScan:
      return OfScan(node);
    case PlanType::kAggregation:
      return OfAggregation(node);
    case PlanType::kNestedLoopJoin:
    case PlanType::kNestedIndexJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
      return OfJoin(node);
    case PlanType::kFilter:
    case PlanType::kProjection:
    case PlanType::kSort:
    case PlanType::kDistinct:
    case PlanType::kSetOperation:
      return of_child();
    case PlanType::kLimit:
      return of_child(static_cast<const LimitPlanNode&>(*plan).GetLimit());
    case PlanType::kTopN:
      return of_child(static_cast<const TopNPlanNode&>(*plan).GetCount());
    case PlanType::kUnionAll: {
      Estimate estimate = of_child();
      for (size_t i = 1; i < node.children.size(); ++i) {
        estimate.rows += Of(node.children[i]).rows;
      }
      return estimate;
    }
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      break;
  }
  return {1, {{}}};  // A write emits its count.
}

Estimate Estimator::OfScan(const NodeParts& scan) {
  const Estimate& table = OfTable(*scan.original->GetRidSource());
  double rows = table.rows * Selectivity(SplitConjuncts(scan.predicate), table.columns);
  if (scan.original->GetType() == PlanType::kIndexScan) {
    const auto& node = static_cast<const IndexScanPlanNode&>(*scan.original);
    const ComputedRange& range = node.GetComputedRange();
    rows *=
        ShareOfPrefix(*context_.catalog.GetIndex(node.GetIndexOid()), range.prefix.size(), table);
    rows /= range.lower != nullptr || range.upper != nullptr ? 4 : 1;
  }
  return Emitted(scan, rows, SeenFrom(scan.original.get(), table.columns));
}

Estimate Estimator::OfJoin(const NodeParts& join) {
  const Estimate& outer = Of(join.children[0]);
  Conjuncts conditions = SplitConjuncts(join.predicate);
  Estimate inner;
  if (join.original->GetType() == PlanType::kNestedIndexJoin) {
    const auto& node = static_cast<const NestedIndexJoinPlanNode&>(*join.original);
    const Estimate& table = OfTable(node.GetInnerTableOid());
    inner = {table.rows * ShareOfPrefix(*context_.catalog.GetIndex(node.GetIndexOid()),
                                        join.first_terms.size(), table),
             SeenFrom(&node, table.columns)};
  } else {
    inner = Of(join.children[1]);
  }
  for (size_t i = 0; i < join.second_terms.size(); ++i) {
    conditions.push_back(
        std::make_shared<ComparisonExpression>(ComparisonOp::kEqual, join.first_terms[i],
                                               MoveToSide(join.second_terms[i], Side::kSecond)));
  }

  const double matches_per_row = inner.rows * Selectivity(conditions, outer.columns, inner.columns);
  const double matched_share = std::min(1.0, matches_per_row);
  double rows = outer.rows * matches_per_row;
  if (!EmitsPairs(*join.join_type)) {
    rows = outer.rows *
           (join.join_type == JoinType::kSemi ? matched_share : std::max(0.1, 1 - matched_share));
  } else {
    rows = std::max({rows, KeepsUnmatchedOuter(*join.join_type) ? outer.rows : 0,
                     KeepsUnmatchedInner(*join.join_type) ? inner.rows : 0});
  }
  return Emitted(join, rows, outer.columns, inner.columns);
}

Estimate Estimator::OfAggregation(const NodeParts& aggregation) {
  const auto& node = static_cast<const AggregationPlanNode&>(*aggregation.original);
  const Estimate& input = Of(aggregation.children[0]);
  ColumnEstimates key;
  double groups = 1;
  for (size_t i = 0; i < node.GetGroupBy().Size(); ++i) {
    key.push_back(EstimateColumn(node.GetGroupBy()[i], input.columns));
    groups = std::min(input.rows, groups * std::max(1.0, key.back().values.distinct));
  }
  const ColumnEstimates results(node.GetAggregates().size(), {{.distinct = groups}});
  return Emitted(aggregation,
                 groups * Selectivity(SplitConjuncts(aggregation.predicate), key, results), key,
                 results);
}

}  // namespace tuff
