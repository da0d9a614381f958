#include "execution/plans/nested_index_join_plan_node.h"

#include "catalog/catalog.h"
#include "common/error.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

NestedIndexJoinPlanNode::NestedIndexJoinPlanNode(PlanRef outer, const TableInfo& inner_table,
                                                 const IndexInfo& index, ExpressionList key,
                                                 ExpressionRef predicate, ExpressionList output,
                                                 JoinType join_type)
    : AbstractPlanNode(PlanType::kNestedIndexJoin, {std::move(outer)}, output.GetSchema()),
      inner_table_oid_(inner_table.oid),
      index_oid_(index.oid),
      key_(std::move(key)),
      predicate_(std::move(predicate)),
      output_(std::move(output)),
      join_type_(join_type) {
  if (KeepsUnmatchedInner(join_type)) {
    throw Error(ErrorCode::kInvalidArgument, "a right or full join has to be a HashJoin");
  }
  CheckIndexBelongs(index, inner_table);
  const Schema& key_schema = index.index->GetKeySchema();
  if (key_.IsEmpty() || key_.Size() > key_schema.Size()) {
    throw Error(ErrorCode::kInvalidArgument,
                "the join key has {} values, but index \"{}\" is on {}", key_.Size(), index.name,
                key_schema.ToString());
  }
  const Schema& outer_schema = GetChild().GetOutputSchema();
  CheckColumns(key_, {&outer_schema});
  CheckPredicate(predicate_, {&outer_schema, &inner_table.schema});
  CheckColumns(output_, {&outer_schema, EmitsPairs(join_type) ? &inner_table.schema : nullptr});

  std::string conditions;
  for (size_t i = 0; i < key_.Size(); ++i) {
    CheckCompatible(key_[i].GetType(), key_schema[i]);
    conditions +=
        fmt::format("{}{} = {}", i == 0 ? "" : " AND ", key_schema[i].name, key_[i].ToString());
  }
  access_description_ = fmt::format("{} {} USING {} [{}]", DescribeJoinType(join_type),
                                    inner_table.name, index.name, conditions);
}

void NestedIndexJoinPlanNode::TakeApart(PlanParts* parts) const {
  parts->predicate = predicate_;
  parts->output = output_.GetColumns();
  parts->join_type = join_type_;
  parts->first_terms = key_.GetExpressions();
}

PlanRef NestedIndexJoinPlanNode::Rebuild(const PlanParts& parts, const Catalog& catalog) const {
  return std::make_shared<NestedIndexJoinPlanNode>(
      parts.children.at(0), *catalog.GetTable(inner_table_oid_), *catalog.GetIndex(index_oid_),
      ExpressionList::Of(parts.first_terms), parts.predicate, parts.OutputList(), join_type_);
}

std::string NestedIndexJoinPlanNode::DescribeArguments() const {
  return access_description_ + DescribeClause("ON", predicate_) + DescribeOutput(output_);
}

}  // namespace tuff
