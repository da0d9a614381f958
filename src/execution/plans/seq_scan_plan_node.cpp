#include "execution/plans/seq_scan_plan_node.h"

#include "catalog/catalog.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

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

void SeqScanPlanNode::TakeApart(PlanParts* parts) const {
  parts->predicate = predicate_;
  parts->output = output_.GetColumns();
}

PlanRef SeqScanPlanNode::Rebuild(const PlanParts& parts, const Catalog& catalog) const {
  return std::make_shared<SeqScanPlanNode>(*catalog.GetTable(table_oid_), parts.predicate,
                                           parts.OutputList());
}

std::string SeqScanPlanNode::DescribeArguments() const {
  return table_name_ + DescribeClause("WHERE", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
