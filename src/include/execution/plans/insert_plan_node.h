#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `INSERT INTO table VALUES ...` or `INSERT INTO table SELECT ...`. Either way, each row has a
/// value for every column of the table, in order. The output is one row: the BIGINT count.
class InsertPlanNode final : public AbstractPlanNode {
 public:
  InsertPlanNode(const TableInfo& table, std::vector<Tuple> literal_rows);
  InsertPlanNode(const TableInfo& table, PlanRef child);

  table_oid_t GetTableOid() const { return table_oid_; }

  /// Whether the rows come from a child. If not, they are GetLiteralRows(), which may be none.
  bool HasChild() const { return !GetChildren().empty(); }
  const std::vector<Tuple>& GetLiteralRows() const { return literal_rows_; }

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  table_oid_t table_oid_;
  std::string table_name_;
  std::vector<Tuple> literal_rows_;
};

}  // namespace tuff
