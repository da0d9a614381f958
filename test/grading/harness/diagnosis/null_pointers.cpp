#include "grading/harness/diagnosis/null_pointers.h"

#include "execution/plans/abstract_join_plan_node.h"
#include "execution/plans/aggregation_plan_node.h"
#include "execution/plans/index_scan_plan_node.h"
#include "execution/plans/nested_index_join_plan_node.h"
#include "execution/plans/nested_loop_join_plan_node.h"
#include "execution/plans/seq_scan_plan_node.h"

namespace tuff::grading {
namespace {

template <typename Plan>
bool LacksPredicate(const AbstractPlanNode& plan) {
  const auto* node = dynamic_cast<const Plan*>(&plan);
  return node != nullptr && node->GetPredicate() == nullptr;
}

}  // namespace

const char* NullPointerHintFor(const AbstractPlanNode& plan) {
  const auto* aggregation = dynamic_cast<const AggregationPlanNode*>(&plan);
  if (LacksPredicate<SeqScanPlanNode>(plan) || LacksPredicate<IndexScanPlanNode>(plan) ||
      LacksPredicate<NestedLoopJoinPlanNode>(plan) ||
      LacksPredicate<NestedIndexJoinPlanNode>(plan) || LacksPredicate<AbstractJoinPlanNode>(plan) ||
      (aggregation != nullptr && aggregation->GetHaving() == nullptr)) {
    return "absent_predicate";
  }
  return plan.GetChildren().empty() ? "null_pointer" : NullPointerHintFor(plan.GetChild());
}

}  // namespace tuff::grading
