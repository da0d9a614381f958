#include "execution/rewriting/expression_tools.h"

#include <algorithm>

#include "execution/expressions/logic_expression.h"
#include "execution/expressions/subquery_expression.h"

namespace tuff {

bool AreSame(const AggregateCall& a, const AggregateCall& b) {
  return a.function == b.function && a.distinct == b.distinct &&
         (a.argument == nullptr || AreSame(*a.argument, *b.argument));
}

bool IsLogic(const ExpressionRef& expression, LogicOp op) {
  return expression->GetKind() == ExpressionKind::kLogic &&
         static_cast<const LogicExpression&>(*expression).GetOp() == op;
}

Conjuncts SplitConjuncts(const ExpressionRef& predicate) {
  if (predicate == nullptr) {
    return {};
  }
  if (!IsLogic(predicate, LogicOp::kAnd)) {
    return {predicate};
  }
  Conjuncts conjuncts;
  for (const ExpressionRef& operand : predicate->GetOperands()) {
    const Conjuncts inner = SplitConjuncts(operand);
    conjuncts.insert(conjuncts.end(), inner.begin(), inner.end());
  }
  return conjuncts;
}

ExpressionRef JoinConjuncts(const Conjuncts& conjuncts) {
  if (conjuncts.size() > 1) {
    return std::make_shared<LogicExpression>(LogicOp::kAnd, conjuncts);
  }
  return conjuncts.empty() ? nullptr : conjuncts.front();
}

bool Contains(const ExpressionRef& expression, FunctionRef<bool(const AbstractExpression&)> test) {
  return expression != nullptr &&
         (test(*expression) ||
          std::any_of(expression->GetOperands().begin(), expression->GetOperands().end(),
                      [&](const ExpressionRef& operand) { return Contains(operand, test); }));
}

bool Contains(const ExpressionRef& expression, ExpressionKind kind) {
  return Contains(expression,
                  [&](const AbstractExpression& part) { return part.GetKind() == kind; });
}

bool ReadsSide(const ExpressionRef& expression, Side side) {
  return Contains(expression, [&](const AbstractExpression& part) {
    return AsColumn(part) != nullptr && AsColumn(part)->GetSide() == side;
  });
}

bool ReadsAnyColumn(const ExpressionRef& expression) {
  return Contains(expression,
                  [](const AbstractExpression& part) { return AsColumn(part) != nullptr; });
}

bool HasCorrelatedSubquery(const ExpressionRef& expression) {
  return Contains(expression, [](const AbstractExpression& part) {
    if (part.GetKind() != ExpressionKind::kSubquery) {
      return false;
    }
    const auto arguments = static_cast<const SubqueryExpression&>(part).GetArguments();
    return std::any_of(arguments.begin(), arguments.end(), ReadsAnyColumn);
  });
}

const ColumnExpression* AsColumn(const AbstractExpression& expression) {
  const ExpressionKind kind = expression.GetKind();
  return kind == ExpressionKind::kColumn || kind == ExpressionKind::kAggregateValue
             ? static_cast<const ColumnExpression*>(&expression)
             : nullptr;
}

ExpressionRef Replace(const ExpressionRef& expression,
                      FunctionRef<ExpressionRef(const ExpressionRef&)> replace) {
  if (expression == nullptr) {
    return nullptr;
  }
  if (ExpressionRef replacement = replace(expression)) {
    return replacement;
  }
  std::vector<ExpressionRef> operands = expression->GetOperands();
  for (ExpressionRef& operand : operands) {
    operand = Replace(operand, replace);
  }
  return WithOperands(expression, std::move(operands));
}

ExpressionRef ReplaceColumns(const ExpressionRef& expression,
                             FunctionRef<ExpressionRef(const ColumnExpression&)> replace) {
  return Replace(expression, [&](const ExpressionRef& part) {
    return AsColumn(*part) != nullptr ? replace(*AsColumn(*part)) : nullptr;
  });
}

ExpressionRef Substitute(const ExpressionRef& expression,
                         const std::vector<NamedExpression>& output) {
  return ReplaceColumns(expression, [&](const ColumnExpression& column) {
    const ExpressionRef& source = output.at(column.GetPosition()).expression;
    // "orders.id" says more than "id", so it is the name to keep.
    const bool is_plain =
        source->GetKind() == ExpressionKind::kColumn && column.GetKind() == ExpressionKind::kColumn;
    if (is_plain && column.GetName().ends_with("." + AsColumn(*source)->GetName())) {
      return MovedColumn(column, AsColumn(*source)->GetSide(), AsColumn(*source)->GetPosition());
    }
    return source;
  });
}

ExpressionRef MoveToSide(const ExpressionRef& expression, Side side) {
  return ReplaceColumns(expression, [&](const ColumnExpression& column) {
    return MovedColumn(column, side, column.GetPosition());
  });
}

ExpressionRef SwapSides(const ExpressionRef& expression) {
  return ReplaceColumns(expression, [](const ColumnExpression& column) {
    const Side other = column.GetSide() == Side::kFirst ? Side::kSecond : Side::kFirst;
    return MovedColumn(column, other, column.GetPosition());
  });
}

ExpressionRef MovedColumn(const ColumnExpression& column, Side side, size_t position) {
  if (side == column.GetSide() && position == column.GetPosition()) {
    return column.shared_from_this();
  }
  const Column described{column.GetName(), column.GetType()};
  if (column.GetKind() == ExpressionKind::kAggregateValue) {
    return std::make_shared<AggregateValueExpression>(side, position, described);
  }
  return std::make_shared<ColumnExpression>(side, position, described);
}

std::vector<NamedExpression> AllColumns(const Schema& schema, Side side) {
  std::vector<NamedExpression> columns;
  columns.reserve(schema.Size());
  for (const Column& column : schema) {
    columns.push_back(
        {column.name, std::make_shared<ColumnExpression>(side, columns.size(), column)});
  }
  return columns;
}

std::vector<NamedExpression> AllColumns(const Schema& outer, const Schema& inner) {
  std::vector<NamedExpression> columns = AllColumns(outer);
  const std::vector<NamedExpression> second = AllColumns(inner, Side::kSecond);
  columns.insert(columns.end(), second.begin(), second.end());
  return columns;
}

}  // namespace tuff
