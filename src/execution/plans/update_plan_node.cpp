#include "execution/plans/update_plan_node.h"

#include <set>

#include "catalog/catalog.h"
#include "common/error.h"
#include "common/text.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

UpdatePlanNode::UpdatePlanNode(const TableInfo& table, PlanRef child,
                               std::vector<Assignment> assignments)
    : AbstractPlanNode(PlanType::kUpdate, {std::move(child)}, CountSchema()),
      table_oid_(table.oid),
      table_name_(table.name),
      table_schema_(table.schema),
      assignments_(std::move(assignments)) {
  CheckCarriesRids(GetChild(), table, GetType());
  if (assignments_.empty()) {
    throw Error(ErrorCode::kInvalidArgument, "Update needs at least one assignment");
  }
  std::set<size_t> assigned;
  for (const auto& [position, value] : assignments_) {
    const Column& column = table.schema[position];
    if (!assigned.insert(position).second || value == nullptr) {
      throw Error(ErrorCode::kInvalidArgument, "column \"{}\" must be assigned exactly one value",
                  column.name);
    }
    CheckColumns(*value, {&table.schema});
    CheckCompatible(value->GetType(), column);
  }
}

void UpdatePlanNode::TakeApart(PlanParts* parts) const {
  for (const Assignment& assignment : assignments_) {
    parts->other_terms.push_back(assignment.value);
  }
}

PlanRef UpdatePlanNode::Rebuild(const PlanParts& parts, const Catalog& catalog) const {
  std::vector<Assignment> assignments = assignments_;
  for (size_t i = 0; i < assignments.size(); ++i) {
    assignments[i].value = parts.other_terms.at(i);
  }
  return std::make_shared<UpdatePlanNode>(*catalog.GetTable(table_oid_), parts.children.at(0),
                                          std::move(assignments));
}

std::string UpdatePlanNode::DescribeArguments() const {
  return table_name_ + " SET " + Join(assignments_, [&](const Assignment& assignment) {
           return table_schema_[assignment.column].name + " = " + assignment.value->ToString();
         });
}

}  // namespace tuff
