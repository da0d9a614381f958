#include "execution/plans/index_scan_plan_node.h"

#include <fmt/core.h>

#include "catalog/table_info.h"
#include "execution/plans/plan_checks.h"

namespace tuff {

IndexScanPlanNode::IndexScanPlanNode(const TableInfo& table, const IndexInfo& index, KeyRange range,
                                     ExpressionRef predicate, ExpressionList output)
    : AbstractPlanNode(PlanType::kIndexScan, {}, output.GetSchema()),
      table_oid_(table.oid),
      index_oid_(index.oid),
      range_(std::move(range)),
      predicate_(std::move(predicate)),
      output_(std::move(output)) {
  CheckIndexBelongs(index, table);
  EncodeRange(index.index->GetKeySchema(), range_);  // Throws if the range does not suit the key.
  CheckPredicate(predicate_, {&table.schema});
  CheckColumns(output_, {&table.schema});

  std::vector<std::string> key_names;
  for (const Column& column : index.index->GetKeySchema()) {
    key_names.push_back(column.name);
  }
  const std::string conditions = range_.ToString(key_names);
  access_description_ = fmt::format("{} USING {} [{}]", table.name, index.name,
                                    conditions.empty() ? "all" : conditions);
}

std::string IndexScanPlanNode::DescribeArguments() const {
  return access_description_ + DescribeClause("WHERE", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
