#include "execution/plans/delete_plan_node.h"

#include "catalog/table_info.h"
#include "execution/plans/plan_checks.h"

namespace tuff {

DeletePlanNode::DeletePlanNode(const TableInfo& table, PlanRef child)
    : AbstractPlanNode(PlanType::kDelete, {std::move(child)}, CountSchema()),
      table_oid_(table.oid),
      table_name_(table.name) {
  CheckCarriesRids(GetChild(), table, GetType());
}

}  // namespace tuff
