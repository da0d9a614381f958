#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "index/key_range.h"

namespace tuff {

/// A KeyRange whose values are computed when the scan starts, from expressions that read no row.
struct ComputedRange {
  std::vector<ExpressionRef> prefix;
  ExpressionRef lower;  ///< Null if there is no such bound.
  ExpressionRef upper;
  bool lower_inclusive = true;
  bool upper_inclusive = true;
};

/// `SELECT output FROM table WHERE range AND predicate ORDER BY key`, by reading a run of an index.
class IndexScanPlanNode final : public AbstractPlanNode {
 public:
  IndexScanPlanNode(const TableInfo& table, const IndexInfo& index, const KeyRange& range,
                    ExpressionRef predicate, ExpressionList output);
  IndexScanPlanNode(const TableInfo& table, const IndexInfo& index, ComputedRange range,
                    ExpressionRef predicate, ExpressionList output);

  table_oid_t GetTableOid() const { return table_oid_; }
  index_oid_t GetIndexOid() const { return index_oid_; }

  /// The entries to read: a point, a range or all of them.
  KeyRange GetRange() const;
  /// For the optimizer.
  const ComputedRange& GetComputedRange() const { return range_; }

  /// A further condition on the whole stored row. Null if there is none.
  const AbstractExpression* GetPredicate() const { return predicate_.get(); }

  /// Makes an output row from the whole stored row.
  const ExpressionList& GetOutput() const { return output_; }

  std::optional<table_oid_t> GetRidSource() const override { return table_oid_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  table_oid_t table_oid_;
  index_oid_t index_oid_;
  std::string access_description_;
  ComputedRange range_;
  ExpressionRef predicate_;
  ExpressionList output_;
};

}  // namespace tuff
