#include "execution/optimizer/cost_model.h"

#include <algorithm>

#include "catalog/catalog.h"
#include "execution/optimizer/column_condition.h"

namespace tuff {
namespace {

constexpr double kCostOfDescent = 10;
constexpr double kCostOfFetch = 6;
constexpr double kCostOfHashTable = 100;  // Even an empty one.
constexpr double kCostOfBuildRow = 5;
constexpr double kCostOfProbeRow = 2;

/// A scan's conditions, as an index takes those that it can answer.
class ConditionPool {
 public:
  explicit ConditionPool(Conjuncts conjuncts) : rest_(std::move(conjuncts)) {}

  std::optional<ColumnCondition> Take(size_t column, ComparisonOp op, ComparisonOp or_op) {
    for (auto conjunct = rest_.begin(); conjunct != rest_.end(); ++conjunct) {
      std::optional<ColumnCondition> condition = ColumnCondition::Of(*conjunct);
      if (condition && condition->column == column &&
          (condition->op == op || condition->op == or_op)) {
        taken_.push_back(*conjunct);
        rest_.erase(conjunct);
        return condition;
      }
    }
    return std::nullopt;
  }

  const Conjuncts& Taken() const { return taken_; }
  const Conjuncts& Rest() const { return rest_; }

 private:
  Conjuncts rest_;
  Conjuncts taken_;
};

ComputedRange TakeRange(const IndexInfo& index, ConditionPool* pool) {
  ComputedRange range;
  for (const size_t column : index.key_attrs) {
    if (const auto equality = pool->Take(column, ComparisonOp::kEqual, ComparisonOp::kEqual)) {
      range.prefix.push_back(equality->value);
      continue;
    }
    if (const auto bound =
            pool->Take(column, ComparisonOp::kGreater, ComparisonOp::kGreaterOrEqual)) {
      range.lower = bound->value;
      range.lower_inclusive = Holds(bound->op, 0);
    }
    if (const auto bound = pool->Take(column, ComparisonOp::kLess, ComparisonOp::kLessOrEqual)) {
      range.upper = bound->value;
      range.upper_inclusive = Holds(bound->op, 0);
    }
    break;
  }
  return range;
}

std::vector<IndexInfo*> IndexesOf(table_oid_t table, const Catalog& catalog) {
  return catalog.GetTableIndexes(catalog.GetTable(table)->name);
}

bool FindsOneRow(const IndexInfo& index, size_t equal_columns) {
  return index.unique && equal_columns == index.key_attrs.size();
}

}  // namespace

std::optional<IndexAccess> ChooseIndexAccess(table_oid_t table, const Conjuncts& conjuncts,
                                             Estimator* estimator) {
  std::optional<IndexAccess> best;
  const Estimate& whole = estimator->OfTable(table);
  for (const IndexInfo* index : IndexesOf(table, estimator->GetCatalog())) {
    ConditionPool pool(conjuncts);
    ComputedRange range = TakeRange(*index, &pool);
    if (pool.Taken().empty()) {
      continue;
    }
    const bool is_point = FindsOneRow(*index, range.prefix.size());
    const double rows = is_point ? 0 : whole.rows * Selectivity(pool.Taken(), whole.columns);
    const double cost = kCostOfDescent + rows * kCostOfFetch;
    // One row by its key is never a bad choice, and stays good as the table grows.
    if (best ? cost < best->cost : is_point || cost < whole.rows) {
      best = IndexAccess{index, std::move(range), pool.Rest(), cost};
    }
  }
  return best;
}

double IndexProbe::CostOfOne() const { return kCostOfDescent + matches * kCostOfFetch; }

std::optional<IndexProbe> ChooseIndexProbe(table_oid_t table, const std::vector<size_t>& columns,
                                           Estimator* estimator) {
  std::optional<IndexProbe> best;
  const Estimate& whole = estimator->OfTable(table);
  for (const IndexInfo* index : IndexesOf(table, estimator->GetCatalog())) {
    IndexProbe probe{index, {}, whole.rows};
    for (const size_t column : index->key_attrs) {
      const auto offered = std::find(columns.begin(), columns.end(), column);
      if (offered == columns.end()) {
        break;
      }
      probe.chosen.push_back(offered - columns.begin());
      probe.matches /= std::max(1.0, whole.columns[column].values.distinct);
    }
    probe.matches = FindsOneRow(*index, probe.chosen.size()) ? 1 : std::max(probe.matches, 1.01);
    if (!probe.chosen.empty() && (!best || probe.matches < best->matches)) {
      best = std::move(probe);
    }
  }
  return best;
}

std::optional<std::vector<size_t>> ScannedColumns(const PlanRef& plan) {
  if (plan->GetType() != PlanType::kSeqScan) {
    return std::nullopt;
  }
  const NodeParts scan(plan);
  std::vector<size_t> positions;
  for (const NamedExpression& emitted : *scan.output) {
    if (AsColumn(*emitted.expression) == nullptr) {
      return std::nullopt;
    }
    positions.push_back(AsColumn(*emitted.expression)->GetPosition());
  }
  return positions;
}

double CostOfReading(const PlanRef& plan, Estimator* estimator) {
  if (plan->GetType() != PlanType::kSeqScan) {
    return estimator->Of(plan).rows;
  }
  const table_oid_t table = *plan->GetRidSource();
  const auto access =
      ChooseIndexAccess(table, SplitConjuncts(NodeParts(plan).predicate), estimator);
  return access ? access->cost : estimator->OfTable(table).rows;
}

double CostOfHashJoin(double probe_rows, double build_rows) {
  return kCostOfHashTable + probe_rows * kCostOfProbeRow + build_rows * kCostOfBuildRow;
}

}  // namespace tuff
