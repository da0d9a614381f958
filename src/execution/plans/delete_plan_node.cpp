#include "execution/plans/delete_plan_node.h"

#include "catalog/catalog.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

DeletePlanNode::DeletePlanNode(const TableInfo& table, PlanRef child)
    : AbstractPlanNode(PlanType::kDelete, {std::move(child)}, CountSchema()),
      table_oid_(table.oid),
      table_name_(table.name) {
  CheckCarriesRids(GetChild(), table, GetType());
}

PlanRef DeletePlanNode::Rebuild(const PlanParts& parts, const Catalog& catalog) const {
  return std::make_shared<DeletePlanNode>(*catalog.GetTable(table_oid_), parts.children.at(0));
}

}  // namespace tuff
