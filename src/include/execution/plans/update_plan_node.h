#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `SET column = value`, where the value is over the whole old row.
struct Assignment {
  size_t column;
  ExpressionRef value;
};

/// `UPDATE table SET ...` on the rows whose RIDs the child gives. The child's own columns may be
/// any projection of those rows. The output is one row: the BIGINT count.
class UpdatePlanNode final : public AbstractPlanNode {
 public:
  UpdatePlanNode(const TableInfo& table, PlanRef child, std::vector<Assignment> assignments);

  table_oid_t GetTableOid() const { return table_oid_; }
  const std::vector<Assignment>& GetAssignments() const { return assignments_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  table_oid_t table_oid_;
  std::string table_name_;
  Schema table_schema_;
  std::vector<Assignment> assignments_;
};

}  // namespace tuff
