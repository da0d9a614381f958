#include "execution/plans/seq_scan_plan_node.h"

#include "catalog/table_info.h"
#include "execution/plans/plan_checks.h"

namespace tuff {

SeqScanPlanNode::SeqScanPlanNode(const TableInfo& table, ExpressionRef predicate,
                                 ExpressionList output)
    : AbstractPlanNode(PlanType::kSeqScan, {}, output.GetSchema()),
      table_oid_(table.oid),
      table_name_(table.name),
      predicate_(std::move(predicate)),
      output_(std::move(output)) {
  CheckPredicate(predicate_, {&table.schema});
  CheckColumns(output_, {&table.schema});
}

std::string SeqScanPlanNode::DescribeArguments() const {
  return table_name_ + DescribeClause("WHERE", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
