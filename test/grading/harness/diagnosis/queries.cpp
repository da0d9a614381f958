#include "grading/harness/diagnosis/queries.h"

#include <algorithm>

#include "execution/plans/index_scan_plan_node.h"
#include "grading/harness/diagnosis/misconceptions.h"

namespace tuff::grading {
namespace {

const char* BlameOperator(const Symptoms& seen, Oracle* oracle, const AbstractPlanNode& query) {
  const auto first_of = [](std::initializer_list<const char*> hints) -> const char* {
    const auto* found =
        std::find_if(hints.begin(), hints.end(), [](const char* h) { return h != nullptr; });
    return found == hints.end() ? nullptr : *found;
  };
  switch (query.GetType()) {
    case PlanType::kSeqScan:
      return first_of({BlamePredicate(seen), BlameStepping(seen)});
    case PlanType::kFilter:
    case PlanType::kProjection:
      return first_of(
          {BlamePredicate(seen), seen.Actual().empty() ? nullptr : BlameStepping(seen)});
    case PlanType::kIndexScan:
      return first_of({BlamePredicate(seen), BlameStepping(seen),
                       BlameRange(seen, static_cast<const IndexScanPlanNode&>(query).GetRange())});
    case PlanType::kNestedIndexJoin:
      return first_of({BlameProbe(seen), BlameJoinLoop(seen), BlamePredicate(seen)});
    case PlanType::kNestedLoopJoin:
    case PlanType::kBlockNestedLoopJoin:
    case PlanType::kHashJoin:
      return first_of({BlameJoinLoop(seen), BlamePredicate(seen)});
    case PlanType::kLimit:
      return BlameLimit(seen, static_cast<const LimitPlanNode&>(query));
    case PlanType::kAggregation:
      return BlameGroups(seen, static_cast<const AggregationPlanNode&>(query),
                         oracle->Answer(query.GetChild()).rows.empty());
    case PlanType::kValues:
    case PlanType::kSort:
    case PlanType::kTopN:
    case PlanType::kDistinct:
    case PlanType::kUnionAll:
    case PlanType::kSetOperation:
    case PlanType::kInsert:
    case PlanType::kUpdate:
    case PlanType::kDelete:
      break;
  }
  return nullptr;
}

}  // namespace

Diagnosis DiagnoseQuery(Oracle* oracle, const AbstractPlanNode& query, const Rows& expected,
                        const Rows& actual) {
  const Symptoms seen(oracle->Candidates(query), expected, actual);
  const RowDiff& diff = seen.GetDiff();
  const bool is_join = IsJoin(query.GetType());
  if (diff.IsEmpty()) {
    return {is_join ? "sides_swapped" : "wrong_order"};
  }
  if (const char* hint_id = BlameOperator(seen, oracle, query)) {
    return {hint_id};
  }
  if (actual.empty()) {
    return {"no_rows", false};
  }
  if (diff.extra.empty()) {
    return {is_join ? "join_loses_pairs" : "missing_rows", false};
  }
  if (expected.size() == actual.size()) {
    return {is_join ? "sides_swapped" : "wrong_values", false};
  }
  return {is_join ? "join_adds_pairs" : "extra_rows", false};
}

}  // namespace tuff::grading
