#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// `SELECT output FROM table WHERE predicate`, by reading every row.
class SeqScanPlanNode final : public AbstractPlanNode {
 public:
  SeqScanPlanNode(const TableInfo& table, ExpressionRef predicate, ExpressionList output);

  table_oid_t GetTableOid() const { return table_oid_; }

  /// Over the whole stored row. Null if every row is wanted.
  const AbstractExpression* GetPredicate() const { return predicate_.get(); }

  /// Makes an output row from the whole stored row.
  const ExpressionList& GetOutput() const { return output_; }

  std::optional<table_oid_t> GetRidSource() const override { return table_oid_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  table_oid_t table_oid_;
  std::string table_name_;
  ExpressionRef predicate_;
  ExpressionList output_;
};

}  // namespace tuff
