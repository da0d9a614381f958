#include "execution/plans/insert_plan_node.h"

#include "catalog/catalog.h"
#include "common/error.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"
#include "execution/plans/values_plan_node.h"
#include "type/cast.h"

namespace tuff {
namespace {

void CheckInsertWidth(const TableInfo& table, size_t width) {
  if (width != table.schema.Size()) {
    throw Error(ErrorCode::kInvalidArgument, "table \"{}\" has {} columns, but is given {} values",
                table.name, table.schema.Size(), width);
  }
}

}  // namespace

InsertPlanNode::InsertPlanNode(const TableInfo& table, std::vector<Tuple> literal_rows)
    : AbstractPlanNode(PlanType::kInsert, {}, CountSchema()),
      table_oid_(table.oid),
      table_name_(table.name),
      literal_rows_(std::move(literal_rows)) {
  for (const Tuple& row : literal_rows_) {
    CheckInsertWidth(table, row.Size());
    for (size_t i = 0; i < row.Size(); ++i) {
      CheckCompatible(TypeOf(row[i]), table.schema[i]);
    }
  }
}

InsertPlanNode::InsertPlanNode(const TableInfo& table, PlanRef child)
    : AbstractPlanNode(PlanType::kInsert, {std::move(child)}, CountSchema()),
      table_oid_(table.oid),
      table_name_(table.name) {
  const Schema& source = GetChild().GetOutputSchema();
  CheckInsertWidth(table, source.Size());
  for (size_t i = 0; i < source.Size(); ++i) {
    CheckCompatible(source[i].type, table.schema[i]);
  }
}

PlanRef InsertPlanNode::Rebuild(const PlanParts& parts, const Catalog& catalog) const {
  if (!HasChild()) {
    return parts.original;
  }
  return std::make_shared<InsertPlanNode>(*catalog.GetTable(table_oid_), parts.children.at(0));
}

std::string InsertPlanNode::DescribeArguments() const {
  return HasChild() ? table_name_ : table_name_ + " VALUES " + DescribeRows(literal_rows_);
}

}  // namespace tuff
