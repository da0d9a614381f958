#pragma once

#include <string>
#include <utility>
#include <vector>

#include "execution/builder/expr.h"
#include "execution/builder/order_by.h"
#include "execution/builder/scope.h"
#include "execution/plans/block_nested_loop_join_plan_node.h"
#include "index/key_range.h"

namespace tuff {

class Catalog;

/// Writes plans by hand, from the leaves up, with columns by name:
///
///   PlanRef plan = PlanBuilder(catalog)
///                      .SeqScan("students")
///                      .Filter(Col("id") >= 2)
///                      .Project({"name"})
///                      .Limit(1)
///                      .Build();
///
/// Each call returns a new builder and leaves this one as it is, so a part can be used twice. A
/// call that would make an ill-formed plan throws an Error that gives the cause. Where an output
/// list is optional, leaving it out means every column.
class PlanBuilder {
 public:
  using Output = std::vector<OutputColumn>;

  explicit PlanBuilder(const Catalog* catalog) : catalog_(catalog) {}

  // Leaves. These start a plan, so they need a builder that has none yet.

  PlanBuilder SeqScan(const std::string& table, const Expr& predicate = {},
                      const Output& output = {}) const;
  PlanBuilder IndexScan(const std::string& table, const std::string& index, const KeyRange& range,
                        const Expr& predicate = {}, const Output& output = {}) const;
  PlanBuilder Values(const Schema& schema, std::vector<Tuple> rows) const;
  PlanBuilder InsertValues(const std::string& table, std::vector<Tuple> rows) const;
  /// Goes on from a plan that was made elsewhere.
  PlanBuilder From(PlanRef plan) const;

  // Operators. The plan so far becomes the child, or the first of two.

  PlanBuilder Filter(const Expr& predicate) const;
  PlanBuilder Project(const Output& output) const;
  PlanBuilder Limit(uint64_t limit, uint64_t offset = 0) const;
  /// `output` and `having` may use the grouping terms, and aggregates over the child's columns.
  PlanBuilder Aggregate(const Output& group_by, const Output& output,
                        const Expr& having = {}) const;
  PlanBuilder Sort(const std::vector<OrderBy>& order) const;
  PlanBuilder TopN(uint64_t count, const std::vector<OrderBy>& order) const;
  PlanBuilder Distinct() const;

  /// `other` must have the same column types. The result has this plan's names.
  PlanBuilder UnionAll(const PlanBuilder& other) const;
  PlanBuilder IntersectAll(const PlanBuilder& other) const;
  PlanBuilder ExceptAll(const PlanBuilder& other) const;

  // Joins. The plan so far is the outer side. The output of a semi or anti join has only that side.

  PlanBuilder NestedLoopJoin(const PlanBuilder& inner, const Expr& predicate = {},
                             const Output& output = {}) const;
  /// `key` is over the outer row. The inner table's columns are qualified by its name.
  PlanBuilder NestedIndexJoin(const std::string& table, const std::string& index, const Output& key,
                              const Expr& predicate = {}, const Output& output = {},
                              JoinType type = JoinType::kInner) const;
  PlanBuilder BlockNestedLoopJoin(
      JoinType type, const PlanBuilder& inner, const Expr& predicate = {},
      const Output& output = {},
      size_t block_size = BlockNestedLoopJoinPlanNode::kDefaultBlockSize) const;
  /// Each key is over a row of its own side.
  PlanBuilder HashJoin(JoinType type, const PlanBuilder& inner, const Output& outer_key,
                       const Output& inner_key, const Expr& predicate = {},
                       const Output& output = {}) const;

  // Writes. These end a plan.

  PlanBuilder InsertInto(const std::string& table) const;
  /// These change the table that was scanned. Assigned values may use any of its columns.
  PlanBuilder Update(const std::vector<std::pair<std::string, Expr>>& assignments) const;
  PlanBuilder Delete() const;

  /// Qualifies the columns so far with `alias` in place of their table's name. Adds no operator.
  PlanBuilder As(const std::string& alias) const;

  PlanRef Build() const { return Input("Build"); }

 private:
  PlanBuilder With(PlanRef plan, QualifiedColumns columns) const;
  PlanBuilder With(PlanRef plan) const;
  void RequireNoInput(std::string_view step) const;
  const PlanRef& Input(std::string_view step) const;
  const Catalog& GetCatalog() const;
  const TableInfo& ScannedTable(std::string_view step) const;

  const Catalog* catalog_;
  PlanRef plan_;
  QualifiedColumns columns_;
};

}  // namespace tuff
