#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "execution/plans/join_type.h"

namespace tuff {

/// `SELECT output FROM outer JOIN table ON index key = key AND predicate`, by looking each outer
/// row up in an index of the inner table. The only child is the outer side.
class NestedIndexJoinPlanNode final : public AbstractPlanNode {
 public:
  NestedIndexJoinPlanNode(PlanRef outer, const TableInfo& inner_table, const IndexInfo& index,
                          ExpressionList key, ExpressionRef predicate, ExpressionList output,
                          JoinType join_type = JoinType::kInner);

  table_oid_t GetInnerTableOid() const { return inner_table_oid_; }
  index_oid_t GetIndexOid() const { return index_oid_; }

  /// Makes the key to look up from an outer row. It may cover only the index's first columns.
  const ExpressionList& GetKey() const { return key_; }

  /// A further condition on an outer row and a whole inner row. Null if there is none.
  const AbstractExpression* GetPredicate() const { return predicate_.get(); }

  /// Makes an output row from an outer row and a whole inner row.
  const ExpressionList& GetOutput() const { return output_; }

  /// Inner, left, semi or anti. NestedIndexJoinExecutor is given only the first.
  JoinType GetJoinType() const { return join_type_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  table_oid_t inner_table_oid_;
  index_oid_t index_oid_;
  std::string access_description_;
  ExpressionList key_;
  ExpressionRef predicate_;
  ExpressionList output_;
  JoinType join_type_;
};

}  // namespace tuff
