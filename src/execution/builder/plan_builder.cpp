#include "execution/plan_builder.h"

#include "catalog/catalog.h"
#include "common/error.h"
#include "execution/plans/aggregation_plan_node.h"
#include "execution/plans/delete_plan_node.h"
#include "execution/plans/distinct_plan_node.h"
#include "execution/plans/filter_plan_node.h"
#include "execution/plans/index_scan_plan_node.h"
#include "execution/plans/insert_plan_node.h"
#include "execution/plans/limit_plan_node.h"
#include "execution/plans/projection_plan_node.h"
#include "execution/plans/seq_scan_plan_node.h"
#include "execution/plans/set_operation_plan_node.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "execution/plans/update_plan_node.h"
#include "execution/plans/values_plan_node.h"

namespace tuff {
namespace {

SortOrder BindSortOrder(const std::vector<OrderBy>& order, const QualifiedColumns& columns) {
  Scope scope(columns);
  std::vector<SortTerm> terms;
  terms.reserve(order.size());
  for (const OrderBy& term : order) {
    terms.push_back({scope.Bind(term.value), term.descending, term.nulls_first});
  }
  return SortOrder(std::move(terms));
}

}  // namespace

PlanBuilder PlanBuilder::SeqScan(const std::string& table, const Expr& predicate,
                                 const Output& output) const {
  RequireNoInput("SeqScan");
  const TableInfo& info = *GetCatalog().GetTable(table);
  Scope scope(Qualify(info.schema, table));
  const BoundOutput bound = scope.BindListOrAll(output);
  return With(std::make_shared<SeqScanPlanNode>(info, scope.Bind(predicate), bound.list),
              bound.columns);
}

PlanBuilder PlanBuilder::IndexScan(const std::string& table, const std::string& index,
                                   const KeyRange& range, const Expr& predicate,
                                   const Output& output) const {
  RequireNoInput("IndexScan");
  const TableInfo& info = *GetCatalog().GetTable(table);
  Scope scope(Qualify(info.schema, table));
  const BoundOutput bound = scope.BindListOrAll(output);
  return With(std::make_shared<IndexScanPlanNode>(info, *GetCatalog().GetIndex(index, table), range,
                                                  scope.Bind(predicate), bound.list),
              bound.columns);
}

PlanBuilder PlanBuilder::Values(const Schema& schema, std::vector<Tuple> rows) const {
  RequireNoInput("Values");
  return With(std::make_shared<ValuesPlanNode>(schema, std::move(rows)));
}

PlanBuilder PlanBuilder::InsertValues(const std::string& table, std::vector<Tuple> rows) const {
  RequireNoInput("InsertValues");
  return With(std::make_shared<InsertPlanNode>(*GetCatalog().GetTable(table), std::move(rows)));
}

PlanBuilder PlanBuilder::From(PlanRef plan) const {
  RequireNoInput("From");
  if (plan == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "From needs a plan");
  }
  return With(std::move(plan));
}

PlanBuilder PlanBuilder::Filter(const Expr& predicate) const {
  const PlanRef& child = Input("Filter");
  return With(std::make_shared<FilterPlanNode>(child, Scope(columns_).Bind(predicate)), columns_);
}

PlanBuilder PlanBuilder::Project(const Output& output) const {
  const PlanRef& child = Input("Project");
  const BoundOutput bound = Scope(columns_).BindList(output);
  return With(std::make_shared<ProjectionPlanNode>(child, bound.list), bound.columns);
}

PlanBuilder PlanBuilder::Limit(uint64_t limit, uint64_t offset) const {
  return With(std::make_shared<LimitPlanNode>(Input("Limit"), limit, offset), columns_);
}

PlanBuilder PlanBuilder::Aggregate(const Output& group_by, const Output& output,
                                   const Expr& having) const {
  const PlanRef& child = Input("Aggregate");
  Scope child_row(columns_);
  const BoundOutput terms = child_row.BindList(group_by);
  GroupScope group(&child_row, &terms);
  const BoundOutput bound = group.BindListOrAll(output);
  ExpressionRef condition = group.Bind(having);
  return With(std::make_shared<AggregationPlanNode>(child, terms.list, group.GetAggregates(),
                                                    std::move(condition), bound.list),
              bound.columns);
}

PlanBuilder PlanBuilder::Sort(const std::vector<OrderBy>& order) const {
  const PlanRef& child = Input("Sort");
  return With(std::make_shared<SortPlanNode>(child, BindSortOrder(order, columns_)), columns_);
}

PlanBuilder PlanBuilder::TopN(uint64_t count, const std::vector<OrderBy>& order) const {
  const PlanRef& child = Input("TopN");
  return With(std::make_shared<TopNPlanNode>(child, BindSortOrder(order, columns_), count),
              columns_);
}

PlanBuilder PlanBuilder::Distinct() const {
  return With(std::make_shared<DistinctPlanNode>(Input("Distinct")), columns_);
}

PlanBuilder PlanBuilder::UnionAll(const PlanBuilder& other) const {
  std::vector<PlanRef> children = {Input("UnionAll"), other.Input("UnionAll")};
  return With(std::make_shared<UnionAllPlanNode>(std::move(children)), columns_);
}

PlanBuilder PlanBuilder::IntersectAll(const PlanBuilder& other) const {
  return With(std::make_shared<SetOperationPlanNode>(
                  SetOperation::kIntersectAll, Input("IntersectAll"), other.Input("IntersectAll")),
              columns_);
}

PlanBuilder PlanBuilder::ExceptAll(const PlanBuilder& other) const {
  return With(std::make_shared<SetOperationPlanNode>(SetOperation::kExceptAll, Input("ExceptAll"),
                                                     other.Input("ExceptAll")),
              columns_);
}

PlanBuilder PlanBuilder::InsertInto(const std::string& table) const {
  const PlanRef& child = Input("InsertInto");
  return With(std::make_shared<InsertPlanNode>(*GetCatalog().GetTable(table), child));
}

PlanBuilder PlanBuilder::Update(
    const std::vector<std::pair<std::string, Expr>>& assignments) const {
  const TableInfo& table = ScannedTable("Update");
  Scope old_row(Qualify(table.schema, table.name));
  std::vector<Assignment> bound;
  bound.reserve(assignments.size());
  for (const auto& [column, value] : assignments) {
    bound.push_back({table.schema.PositionOf(column), old_row.Bind(value)});
  }
  return With(std::make_shared<UpdatePlanNode>(table, plan_, std::move(bound)));
}

PlanBuilder PlanBuilder::Delete() const {
  return With(std::make_shared<DeletePlanNode>(ScannedTable("Delete"), plan_));
}

PlanBuilder PlanBuilder::As(const std::string& alias) const {
  return With(plan_, Qualify(Input("As")->GetOutputSchema(), alias));
}

PlanBuilder PlanBuilder::With(PlanRef plan, QualifiedColumns columns) const {
  PlanBuilder next(catalog_);
  next.plan_ = std::move(plan);
  next.columns_ = std::move(columns);
  return next;
}

PlanBuilder PlanBuilder::With(PlanRef plan) const {
  QualifiedColumns columns = Qualify(plan->GetOutputSchema(), "");
  return With(std::move(plan), std::move(columns));
}

void PlanBuilder::RequireNoInput(std::string_view step) const {
  if (plan_ != nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "{} takes no child, but follows {}", step,
                ToString(plan_->GetType()));
  }
}

const PlanRef& PlanBuilder::Input(std::string_view step) const {
  if (plan_ == nullptr) {
    throw Error(ErrorCode::kInvalidArgument,
                "{} needs a child plan: start with SeqScan, IndexScan or Values", step);
  }
  return plan_;
}

const Catalog& PlanBuilder::GetCatalog() const {
  if (catalog_ == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "a plan that uses tables needs a catalog");
  }
  return *catalog_;
}

const TableInfo& PlanBuilder::ScannedTable(std::string_view step) const {
  const std::optional<table_oid_t> oid = Input(step)->GetRidSource();
  if (!oid) {
    const AbstractPlanNode* source = plan_.get();
    while (source->GetType() == PlanType::kFilter || source->GetType() == PlanType::kLimit) {
      source = &source->GetChild();
    }
    throw Error(ErrorCode::kInvalidArgument,
                "{} needs rows with RIDs, which {} does not give: only scans do, and Filter and "
                "Limit pass them on",
                step, ToString(source->GetType()));
  }
  return *GetCatalog().GetTable(*oid);
}

}  // namespace tuff
