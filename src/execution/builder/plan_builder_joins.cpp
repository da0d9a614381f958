// The calls of PlanBuilder that make a join.

#include "catalog/catalog.h"
#include "execution/plan_builder.h"
#include "execution/plans/hash_join_plan_node.h"
#include "execution/plans/nested_index_join_plan_node.h"
#include "execution/plans/nested_loop_join_plan_node.h"

namespace tuff {
namespace {

BoundOutput BindJoinOutput(JoinType type, const QualifiedColumns& outer,
                           const QualifiedColumns& inner, const PlanBuilder::Output& output) {
  return Scope(outer, EmitsPairs(type) ? inner : QualifiedColumns()).BindListOrAll(output);
}

}  // namespace

PlanBuilder PlanBuilder::NestedLoopJoin(const PlanBuilder& inner, const Expr& predicate,
                                        const Output& output) const {
  const PlanRef& outer_plan = Input("NestedLoopJoin");
  const PlanRef& inner_plan = inner.Input("the inner side of NestedLoopJoin");
  Scope scope(columns_, inner.columns_);
  const BoundOutput bound = scope.BindListOrAll(output);
  return With(std::make_shared<NestedLoopJoinPlanNode>(outer_plan, inner_plan,
                                                       scope.Bind(predicate), bound.list),
              bound.columns);
}

PlanBuilder PlanBuilder::NestedIndexJoin(const std::string& table, const std::string& index,
                                         const Output& key, const Expr& predicate,
                                         const Output& output, JoinType type) const {
  const PlanRef& outer = Input("NestedIndexJoin");
  const TableInfo& inner = *GetCatalog().GetTable(table);
  const QualifiedColumns inner_columns = Qualify(inner.schema, table);
  const BoundOutput bound = BindJoinOutput(type, columns_, inner_columns, output);
  return With(
      std::make_shared<NestedIndexJoinPlanNode>(
          outer, inner, *GetCatalog().GetIndex(index, table), Scope(columns_).BindList(key).list,
          Scope(columns_, inner_columns).Bind(predicate), bound.list, type),
      bound.columns);
}

PlanBuilder PlanBuilder::BlockNestedLoopJoin(JoinType type, const PlanBuilder& inner,
                                             const Expr& predicate, const Output& output,
                                             size_t block_size) const {
  const PlanRef& outer_plan = Input("BlockNestedLoopJoin");
  const PlanRef& inner_plan = inner.Input("the inner side of BlockNestedLoopJoin");
  const BoundOutput bound = BindJoinOutput(type, columns_, inner.columns_, output);
  return With(std::make_shared<BlockNestedLoopJoinPlanNode>(
                  type, outer_plan, inner_plan, Scope(columns_, inner.columns_).Bind(predicate),
                  bound.list, block_size),
              bound.columns);
}

PlanBuilder PlanBuilder::HashJoin(JoinType type, const PlanBuilder& inner, const Output& outer_key,
                                  const Output& inner_key, const Expr& predicate,
                                  const Output& output) const {
  const PlanRef& outer_plan = Input("HashJoin");
  const PlanRef& inner_plan = inner.Input("the inner side of HashJoin");
  const BoundOutput bound = BindJoinOutput(type, columns_, inner.columns_, output);
  return With(std::make_shared<HashJoinPlanNode>(
                  type, outer_plan, inner_plan, Scope(columns_).BindList(outer_key).list,
                  Scope(inner.columns_).BindList(inner_key).list,
                  Scope(columns_, inner.columns_).Bind(predicate), bound.list),
              bound.columns);
}

}  // namespace tuff
