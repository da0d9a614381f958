// The two expression tools that have to know every kind of expression.

#include <algorithm>

#include "common/error.h"
#include "execution/expressions/arithmetic_expression.h"
#include "execution/expressions/cast_expression.h"
#include "execution/expressions/conditional_expression.h"
#include "execution/expressions/constant_expression.h"
#include "execution/expressions/function_expression.h"
#include "execution/expressions/in_list_expression.h"
#include "execution/expressions/lambda_expression.h"
#include "execution/expressions/logic_expression.h"
#include "execution/expressions/parameter_expression.h"
#include "execution/expressions/subquery_expression.h"
#include "execution/expressions/unplanned_subquery_expression.h"
#include "execution/rewriting/expression_tools.h"

namespace tuff {
namespace {

template <typename Kind>
const Kind& Downcast(const AbstractExpression& expression) {
  return static_cast<const Kind&>(expression);
}

/// `a` and `b` are of one kind and type. Their operands do not count.
bool HaveSameOperation(const AbstractExpression& a, const AbstractExpression& b) {
  switch (a.GetKind()) {
    case ExpressionKind::kColumn:
    case ExpressionKind::kAggregateValue:
      return AsColumn(a)->GetSide() == AsColumn(b)->GetSide() &&
             AsColumn(a)->GetPosition() == AsColumn(b)->GetPosition();
    case ExpressionKind::kConstant:
      return a.ToString() == b.ToString();  // Unlike ==, it tells 0 from -0.
    case ExpressionKind::kParameter:
    case ExpressionKind::kOuterValue:
      return Downcast<ParameterExpression>(a).GetPosition() ==
             Downcast<ParameterExpression>(b).GetPosition();
    case ExpressionKind::kComparison:
      return Downcast<ComparisonExpression>(a).GetOp() == Downcast<ComparisonExpression>(b).GetOp();
    case ExpressionKind::kLogic:
      return Downcast<LogicExpression>(a).GetOp() == Downcast<LogicExpression>(b).GetOp();
    case ExpressionKind::kArithmetic:
      return Downcast<ArithmeticExpression>(a).GetOp() == Downcast<ArithmeticExpression>(b).GetOp();
    case ExpressionKind::kFunction:
      return Downcast<FunctionExpression>(a).GetFunction().name ==
             Downcast<FunctionExpression>(b).GetFunction().name;
    case ExpressionKind::kLambda:
    case ExpressionKind::kSubquery:
    case ExpressionKind::kUnplannedSubquery:
      return false;
    case ExpressionKind::kNot:
    case ExpressionKind::kIsNull:
    case ExpressionKind::kCast:
    case ExpressionKind::kCase:
    case ExpressionKind::kCoalesce:
    case ExpressionKind::kInList:
      break;
  }
  return true;
}

}  // namespace

bool AreSame(const AbstractExpression& a, const AbstractExpression& b) {
  return &a == &b ||
         (a.GetKind() == b.GetKind() && a.GetType() == b.GetType() && HaveSameOperation(a, b) &&
          std::equal(a.GetOperands().begin(), a.GetOperands().end(), b.GetOperands().begin(),
                     b.GetOperands().end(), [](const ExpressionRef& x, const ExpressionRef& y) {
                       return AreSame(*x, *y);
                     }));
}

ExpressionRef WithOperands(const ExpressionRef& expression, std::vector<ExpressionRef> operands) {
  if (expression == nullptr || operands == expression->GetOperands()) {
    return expression;
  }
  const AbstractExpression& old = *expression;
  switch (old.GetKind()) {
    case ExpressionKind::kComparison:
      return std::make_shared<ComparisonExpression>(Downcast<ComparisonExpression>(old).GetOp(),
                                                    operands.at(0), operands.at(1));
    case ExpressionKind::kArithmetic:
      return std::make_shared<ArithmeticExpression>(Downcast<ArithmeticExpression>(old).GetOp(),
                                                    operands.at(0), operands.at(1));
    case ExpressionKind::kLogic:
      return std::make_shared<LogicExpression>(Downcast<LogicExpression>(old).GetOp(),
                                               std::move(operands));
    case ExpressionKind::kNot:
      return std::make_shared<NotExpression>(operands.at(0));
    case ExpressionKind::kIsNull:
      return std::make_shared<IsNullExpression>(operands.at(0));
    case ExpressionKind::kCast:
      return std::make_shared<CastExpression>(operands.at(0), old.GetType());
    case ExpressionKind::kLambda: {
      const auto& lambda = Downcast<LambdaExpression>(old);
      return std::make_shared<LambdaExpression>(lambda.GetName(), std::move(operands),
                                                lambda.GetPredicate());
    }
    case ExpressionKind::kFunction:
      return std::make_shared<FunctionExpression>(Downcast<FunctionExpression>(old).GetFunction(),
                                                  std::move(operands));
    case ExpressionKind::kCase:
      return std::make_shared<CaseExpression>(std::move(operands));
    case ExpressionKind::kCoalesce:
      return std::make_shared<CoalesceExpression>(std::move(operands));
    case ExpressionKind::kInList:
      return std::make_shared<InListExpression>(std::move(operands));
    case ExpressionKind::kSubquery: {
      const auto& subquery = Downcast<SubqueryExpression>(old);
      return std::make_shared<SubqueryExpression>(subquery.GetForm(), subquery.GetPlan(),
                                                  std::move(operands));
    }
    case ExpressionKind::kUnplannedSubquery: {
      const auto& subquery = Downcast<UnplannedSubqueryExpression>(old);
      return std::make_shared<UnplannedSubqueryExpression>(subquery.GetForm(), subquery.GetQuery(),
                                                           old.GetType(), std::move(operands));
    }
    case ExpressionKind::kColumn:
    case ExpressionKind::kAggregateValue:
    case ExpressionKind::kConstant:
    case ExpressionKind::kParameter:
    case ExpressionKind::kOuterValue:
      break;
  }
  throw Error(ErrorCode::kInvalidArgument, "{} has no operands", old.ToString());
}

}  // namespace tuff
