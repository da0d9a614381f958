#pragma once

#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// Emits rows that are written in the plan: `VALUES (1, 'a'), (2, 'b')`.
class ValuesPlanNode final : public AbstractPlanNode {
 public:
  /// Where rows that were copied from a table are stored: one RID for each.
  struct Origin {
    table_oid_t table_oid;
    std::vector<RID> rids;
  };

  /// The rows are converted to `schema`. `name` only labels them when the plan is printed. With an
  /// origin they come with their RIDs, and so can stand in for a scan.
  ValuesPlanNode(Schema schema, std::vector<Tuple> rows, std::string name = "",
                 std::optional<Origin> origin = std::nullopt);

  const std::vector<Tuple>& GetRows() const { return rows_; }
  RID GetRID(size_t row) const { return origin_ ? origin_->rids[row] : RID{}; }

  std::optional<table_oid_t> GetRidSource() const override;

 private:
  void TakeApart(PlanParts* /*parts*/) const override {}
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  std::vector<Tuple> rows_;
  std::string name_;
  std::optional<Origin> origin_;
};

/// The first few of `rows`, and how many more there are.
std::string DescribeRows(const std::vector<Tuple>& rows);

}  // namespace tuff
