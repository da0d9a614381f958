#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `DELETE FROM table`, of the rows whose RIDs the child gives. The child's own columns may be any
/// projection of those rows. The output is one row: the BIGINT count.
class DeletePlanNode final : public AbstractPlanNode {
 public:
  DeletePlanNode(const TableInfo& table, PlanRef child);

  table_oid_t GetTableOid() const { return table_oid_; }

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override { return table_name_; }

  table_oid_t table_oid_;
  std::string table_name_;
};

}  // namespace tuff
