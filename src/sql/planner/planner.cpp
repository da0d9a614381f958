#include "sql/planner/planner.h"

#include <algorithm>

#include "catalog/table_info.h"
#include "execution/expressions/unplanned_subquery_expression.h"
#include "execution/optimizer/plan_tools.h"
#include "execution/plans/all_plan_nodes.h"

namespace tuff {
namespace {

PlanRef PlanQuery(const BoundQuery& query);

ExpressionRef PlanSubqueries(const ExpressionRef& expression) {
  return Replace(expression, [](const ExpressionRef& part) -> ExpressionRef {
    if (part->GetKind() != ExpressionKind::kUnplannedSubquery) {
      return nullptr;
    }
    const auto& subquery = static_cast<const UnplannedSubqueryExpression&>(*part);
    std::vector<ExpressionRef> operands = part->GetOperands();
    std::transform(operands.begin(), operands.end(), operands.begin(), PlanSubqueries);
    return std::make_shared<SubqueryExpression>(subquery.GetForm(), PlanQuery(*subquery.GetQuery()),
                                                std::move(operands));
  });
}

ExpressionList PlanList(std::vector<NamedExpression> columns) {
  for (NamedExpression& column : columns) {
    column.expression = PlanSubqueries(column.expression);
  }
  return ExpressionList(columns);
}

PlanRef Projected(PlanRef input, std::vector<NamedExpression> columns) {
  return std::make_shared<ProjectionPlanNode>(std::move(input), PlanList(std::move(columns)));
}

PlanRef Where(PlanRef input, const ExpressionRef& condition) {
  return condition == nullptr ? input : Filtered(std::move(input), {PlanSubqueries(condition)});
}

PlanRef WholeTable(const TableInfo& table) {
  return std::make_shared<SeqScanPlanNode>(table, nullptr,
                                           ExpressionList(AllColumns(table.schema)));
}

/// What a SELECT without FROM reads.
PlanRef OneEmptyRow() { return std::make_shared<ValuesPlanNode>(Schema(), std::vector<Tuple>(1)); }

/// `first_column` is where this part's columns start in the FROM row.
PlanRef PlanFrom(const BoundFrom& from, size_t first_column) {
  if (from.sides.empty()) {
    return from.table != nullptr ? WholeTable(*from.table) : PlanQuery(*from.query);
  }
  const PlanRef outer = PlanFrom(from.sides[0], first_column);
  const size_t first_inner = first_column + outer->GetOutputSchema().Size();
  const PlanRef inner = PlanFrom(from.sides[1], first_inner);
  const ExpressionRef condition =
      ReplaceColumns(PlanSubqueries(from.condition), [&](const ColumnExpression& column) {
        const size_t at = column.GetPosition();
        return at < first_inner ? MovedColumn(column, Side::kFirst, at - first_column)
                                : MovedColumn(column, Side::kSecond, at - first_inner);
      });
  return MakeLoopJoin(from.join_type, outer, inner, condition,
                      AllColumns(outer->GetOutputSchema(), inner->GetOutputSchema()));
}

PlanRef PlanBody(const BoundSelect& select, const Schema& /*schema*/) {
  PlanRef plan = Where(select.from ? PlanFrom(*select.from, 0) : OneEmptyRow(), select.where);
  if (select.grouping) {
    BoundGrouping grouping = *select.grouping;
    std::transform(grouping.keys.begin(), grouping.keys.end(), grouping.keys.begin(),
                   PlanSubqueries);
    for (AggregateCall& call : grouping.aggregates) {
      call.argument = PlanSubqueries(call.argument);
    }
    plan = std::make_shared<AggregationPlanNode>(
        plan, ExpressionList::Of(grouping.keys), std::move(grouping.aggregates),
        PlanSubqueries(grouping.having), PlanList(select.columns));
  } else {
    plan = Projected(plan, select.columns);
  }
  return select.distinct ? std::make_shared<DistinctPlanNode>(plan) : plan;
}

bool IsKnownNow(const ExpressionRef& value) {
  return !Contains(value, [](const AbstractExpression& part) {
    const ExpressionKind kind = part.GetKind();
    return kind == ExpressionKind::kParameter || kind == ExpressionKind::kOuterValue ||
           kind == ExpressionKind::kUnplannedSubquery;
  });
}

/// Each run of constant rows is one Values node, and each other row a Projection.
PlanRef PlanBody(const BoundValues& values, const Schema& schema) {
  std::vector<PlanRef> parts;
  std::vector<Tuple> constant_rows;
  const auto end_run = [&] {
    if (!constant_rows.empty()) {
      parts.push_back(std::make_shared<ValuesPlanNode>(schema, std::exchange(constant_rows, {})));
    }
  };
  for (const std::vector<ExpressionRef>& row : values.rows) {
    if (std::all_of(row.begin(), row.end(), IsKnownNow)) {
      Tuple& computed = constant_rows.emplace_back();
      for (const ExpressionRef& value : row) {
        computed.Append(value->Compute({}));
      }
      continue;
    }
    end_run();
    std::vector<NamedExpression> columns;
    for (const Column& column : schema) {
      columns.push_back({column.name, row[columns.size()]});
    }
    parts.push_back(Projected(OneEmptyRow(), std::move(columns)));
  }
  end_run();
  return parts.size() == 1 ? parts[0] : std::make_shared<UnionAllPlanNode>(std::move(parts));
}

PlanRef PlanBody(const BoundSetOperation& operation, const Schema& /*schema*/) {
  std::vector<PlanRef> inputs;
  for (const BoundSetOperation::Input& input : operation.inputs) {
    inputs.push_back(Projected(PlanQuery(*input.query), input.converted));
  }
  PlanRef plan = operation.op == ast::SetOperator::kUnion
                     ? std::make_shared<UnionAllPlanNode>(inputs)
                     : inputs[0];
  if (!operation.all) {
    plan = std::make_shared<DistinctPlanNode>(plan);
  }
  for (size_t i = 1; operation.op != ast::SetOperator::kUnion && i < inputs.size(); ++i) {
    const bool intersects = operation.op == ast::SetOperator::kIntersect;
    plan = std::make_shared<SetOperationPlanNode>(
        intersects ? SetOperation::kIntersectAll : SetOperation::kExceptAll, plan, inputs[i]);
  }
  return plan;
}

PlanRef PlanQuery(const BoundQuery& query) {
  PlanRef plan =
      std::visit([&](const auto& body) { return PlanBody(body, query.schema); }, query.body);
  std::vector<NamedExpression> columns = AllColumns(plan->GetOutputSchema());
  if (!query.order_by.empty()) {
    std::vector<SortTerm> terms;
    for (const BoundOrderTerm& term : query.order_by) {
      terms.push_back({columns[term.column].expression, term.descending, term.nulls_first});
    }
    plan = std::make_shared<SortPlanNode>(plan, SortOrder(std::move(terms)));
  }
  if (query.limit || query.offset > 0) {
    plan = std::make_shared<LimitPlanNode>(plan, query.limit.value_or(UINT64_MAX), query.offset);
  }
  if (columns.size() > query.schema.Size()) {
    columns.resize(query.schema.Size());
    plan = Projected(plan, std::move(columns));
  }
  return plan;
}

PlanRef PlanRoot(const BoundQueryRef& query) { return PlanQuery(*query); }

PlanRef PlanRoot(const BoundInsert& insert) {
  const PlanRef source = PlanQuery(*insert.source);
  if (insert.row.empty() && source->GetType() == PlanType::kValues) {
    return std::make_shared<InsertPlanNode>(*insert.table,
                                            static_cast<const ValuesPlanNode&>(*source).GetRows());
  }
  return std::make_shared<InsertPlanNode>(
      *insert.table, insert.row.empty() ? source : Projected(source, insert.row));
}

PlanRef PlanRoot(const BoundUpdate& update) {
  std::vector<Assignment> assignments = update.assignments;
  for (Assignment& assignment : assignments) {
    assignment.value = PlanSubqueries(assignment.value);
  }
  return std::make_shared<UpdatePlanNode>(
      *update.table, Where(WholeTable(*update.table), update.where), std::move(assignments));
}

PlanRef PlanRoot(const BoundDelete& remove) {
  return std::make_shared<DeletePlanNode>(*remove.table,
                                          Where(WholeTable(*remove.table), remove.where));
}

}  // namespace

PlanRef PlanStatement(const BoundStatement& statement) {
  return std::visit([](const auto& bound) { return PlanRoot(bound); }, statement);
}

}  // namespace tuff
