#include "execution/plans/plan_checks.h"

#include "catalog/table_info.h"
#include "common/error.h"
#include "execution/expressions/column_expression.h"

namespace tuff {

void CheckColumns(const AbstractExpression& expression, const InputSchemas& inputs) {
  for (const ExpressionRef& operand : expression.GetOperands()) {
    CheckColumns(*operand, inputs);
  }
  const auto* column = dynamic_cast<const ColumnExpression*>(&expression);
  if (column == nullptr) {
    return;
  }
  const Schema* input = column->GetSide() == Side::kFirst ? inputs.first : inputs.second;
  if (column->GetKind() != inputs.column_kind || input == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "{} is read from a row that this operator lacks",
                column->ToString());
  }
  if (column->GetPosition() >= input->Size()) {
    throw Error(ErrorCode::kNotFound, "{} is expected at position {}, but the input is {}",
                column->ToString(), column->GetPosition(), input->ToString());
  }
  if (const Type actual = (*input)[column->GetPosition()].type; actual != column->GetType()) {
    throw Error(ErrorCode::kTypeMismatch, "{} is expected to be {}, but the input has {} there",
                column->ToString(), column->GetType().ToString(), actual.ToString());
  }
}

void CheckColumns(const ExpressionList& list, const InputSchemas& inputs) {
  for (size_t i = 0; i < list.Size(); ++i) {
    CheckColumns(list[i], inputs);
  }
}

void CheckPredicate(const ExpressionRef& predicate, const InputSchemas& inputs) {
  if (predicate != nullptr) {
    RequireBoolean(*predicate, "a predicate");
    CheckColumns(*predicate, inputs);
  }
}

void CheckCompatible(Type type, const Column& column) {
  if (!AreCompatible(type.id, column.type.id)) {
    throw Error(ErrorCode::kTypeMismatch, "column \"{}\" is {}, but is given {}", column.name,
                column.type.ToString(), type.ToString());
  }
}

void CheckIndexBelongs(const IndexInfo& index, const TableInfo& table) {
  if (index.table_oid != table.oid) {
    throw Error(ErrorCode::kInvalidArgument, R"(index "{}" is not an index of table "{}")",
                index.name, table.name);
  }
}

void CheckCarriesRids(const AbstractPlanNode& child, const TableInfo& table, PlanType parent) {
  if (child.GetRidSource() != table.oid) {
    throw Error(ErrorCode::kInvalidArgument,
                "{} needs rows with RIDs of table \"{}\", which its child {} does not give",
                ToString(parent), table.name, ToString(child.GetType()));
  }
}

Schema CountSchema() { return {{"count", Type::BigInt(), false}}; }

std::string DescribeClause(std::string_view keyword, const ExpressionRef& predicate) {
  return predicate == nullptr ? "" : fmt::format(" {} {}", keyword, predicate->ToString());
}

std::string DescribeOutput(const ExpressionList& output) {
  return " -> " + (output.IsEmpty() ? "no columns" : output.ToString());
}

}  // namespace tuff
