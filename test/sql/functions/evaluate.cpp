#include "evaluate.h"

#include <gtest/gtest.h>

#include "execution/expressions/cast_expression.h"
#include "execution/expressions/constant_expression.h"
#include "sql/functions/functions.h"
#include "sql/parser/parser.h"
#include "type/arithmetic.h"

namespace tuff {
namespace {

Operand BindTestExpression(const ast::Expr& expr) {
  std::vector<Operand> operands;
  for (const ast::Expr& operand : expr.operands) {
    operands.push_back(BindTestExpression(operand));
  }
  if (expr.kind == ast::ExprKind::kConstant || expr.kind == ast::ExprKind::kString) {
    return {std::make_shared<ConstantExpression>(expr.value), expr.kind == ast::ExprKind::kString};
  }
  if (expr.kind == ast::ExprKind::kCast) {
    return {ConvertTo(operands[0].expression, expr.type)};
  }
  if (expr.name == "opaque") {
    const ExpressionRef& hidden = operands[0].expression;
    return {std::make_shared<CastExpression>(hidden, hidden->GetType())};
  }
  if (const size_t op = std::string_view("+-*/").find(expr.name); op != std::string_view::npos) {
    const AbstractExpression& a = *operands[0].expression;
    const AbstractExpression& b = *operands[1].expression;
    const auto [type, apply] =
        ResolveArithmetic(static_cast<ArithmeticOp>(op), a.GetType(), b.GetType());
    return {std::make_shared<ConstantExpression>(apply(a.Compute({}), b.Compute({})), type)};
  }
  return {BindFunction(expr.name, operands)};
}

}  // namespace

std::string EvaluateCall(std::string_view sql) {
  const ExpressionRef expression = BindTestExpression(ParseExpression(sql)).expression;
  const Value value = expression->Compute({});
  EXPECT_TRUE(HasType(value, expression->GetType())) << sql;
  return ToString(expression->GetType().id) + " " + value.ToString();
}

}  // namespace tuff
