#include "grading/harness/oracle/expression_to_sql.h"

#include <sqlite3.h>

#include "common/error.h"
#include "common/text.h"
#include "execution/expressions/arithmetic_expression.h"
#include "execution/expressions/column_expression.h"
#include "execution/expressions/comparison_expression.h"
#include "execution/expressions/logic_expression.h"

namespace tuff::grading {

std::string ToSql(const AbstractExpression& expression, const SqlColumns& first,
                  const SqlColumns& second) {
  const auto operands = [&](std::string_view between) {
    return Join(
        expression.GetOperands(), [&](const ExpressionRef& e) { return ToSql(*e, first, second); },
        fmt::format(" {} ", between));
  };
  const auto infix = [&](std::string_view op) { return fmt::format("({})", operands(op)); };

  switch (expression.GetKind()) {
    case ExpressionKind::kColumn:
    case ExpressionKind::kAggregateValue: {
      const auto& column = static_cast<const ColumnExpression&>(expression);
      return (column.GetSide() == Side::kFirst ? first : second).at(column.GetPosition());
    }
    case ExpressionKind::kConstant:
      return expression.ToString();
    case ExpressionKind::kOuterValue:
      return expression.Compute({}).ToSql();
    case ExpressionKind::kComparison:
      return infix(ToString(static_cast<const ComparisonExpression&>(expression).GetOp()));
    case ExpressionKind::kArithmetic:
      return infix(ToString(static_cast<const ArithmeticExpression&>(expression).GetOp()));
    case ExpressionKind::kLogic:
      return infix(static_cast<const LogicExpression&>(expression).GetOp() == LogicOp::kAnd ? "AND"
                                                                                            : "OR");
    case ExpressionKind::kNot:
      return fmt::format("(NOT {})", operands(""));
    case ExpressionKind::kIsNull:
      return fmt::format("({} IS NULL)", operands(""));
    case ExpressionKind::kLambda:
      return operands("");  // The tests' only lambda, WatchStack, passes its operand on.
    case ExpressionKind::kCast:
    case ExpressionKind::kFunction:
    case ExpressionKind::kCase:
    case ExpressionKind::kCoalesce:
    case ExpressionKind::kInList:
    case ExpressionKind::kParameter:
    case ExpressionKind::kSubquery:
    case ExpressionKind::kUnplannedSubquery:
      break;
  }
  throw Error(ErrorCode::kInternal, "the test itself is at fault: SQLite has nothing like {}",
              expression.ToString());
}

SqlColumns ToSql(const ExpressionList& list, const SqlColumns& first, const SqlColumns& second) {
  SqlColumns columns;
  for (size_t i = 0; i < list.Size(); ++i) {
    columns.push_back(ToSql(list[i], first, second));
  }
  return columns;
}

std::string SqlName(const std::string& name) {
  const bool plain =
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789") == std::string::npos &&
      name.find_first_of("0123456789") != 0 &&
      sqlite3_keyword_check(name.data(), static_cast<int>(name.size())) == 0;
  return plain ? name : Quote(name, '"');
}

}  // namespace tuff::grading
