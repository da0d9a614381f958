#include "execution/builder/expr.h"

#include <algorithm>

#include "common/error.h"
#include "execution/builder/scope.h"
#include "execution/expressions/arithmetic_expression.h"
#include "execution/expressions/cast_expression.h"
#include "execution/expressions/comparison_expression.h"
#include "execution/expressions/constant_expression.h"
#include "execution/expressions/lambda_expression.h"
#include "execution/expressions/logic_expression.h"

namespace tuff {
namespace {

using BoundOperands = std::vector<ExpressionRef>;

/// An Expr that binds its operands, and then calls `make` on them.
Expr Compose(std::vector<Expr> operands, std::function<ExpressionRef(BoundOperands)> make) {
  return {std::move(operands),
          [make = std::move(make)](const std::vector<Expr>& unbound, Scope* scope) {
            BoundOperands bound;
            for (const Expr& operand : unbound) {
              bound.push_back(scope->Bind(operand));
            }
            return make(std::move(bound));
          }};
}

ExpressionRef ReadTextAsTemporal(ExpressionRef operand, Type other) {
  const auto* constant = dynamic_cast<const ConstantExpression*>(operand.get());
  if (constant != nullptr && constant->GetType().id == TypeId::kVarchar && IsTemporal(other.id)) {
    return std::make_shared<ConstantExpression>(Cast(constant->GetValue(), other));
  }
  return operand;
}

Expr MakeComparison(ComparisonOp op, const Expr& left, const Expr& right) {
  return Compose({left, right}, [op](const BoundOperands& bound) {
    return std::make_shared<ComparisonExpression>(
        op, ReadTextAsTemporal(bound[0], bound[1]->GetType()),
        ReadTextAsTemporal(bound[1], bound[0]->GetType()));
  });
}

Expr MakeArithmetic(ArithmeticOp op, const Expr& left, const Expr& right) {
  return Compose({left, right}, [op](const BoundOperands& bound) {
    return std::make_shared<ArithmeticExpression>(op, bound[0], bound[1]);
  });
}

Expr MakeLogic(LogicOp op, const Expr& left, const Expr& right) {
  return Compose({left, right}, [op](BoundOperands bound) {
    return std::make_shared<LogicExpression>(op, std::move(bound));
  });
}

Expr MakeAggregate(AggregateFunction function, std::vector<Expr> arguments, bool distinct = false) {
  return {std::move(arguments),
          [function, distinct](const std::vector<Expr>& unbound, Scope* scope) {
            return scope->BindAggregate(function, unbound.empty() ? Expr() : unbound[0], distinct);
          },
          true};
}

}  // namespace

struct Expr::Node {
  std::vector<Expr> operands;
  Binder binder;
  bool contains_aggregate;
  size_t depth;
};

Expr::Expr(std::vector<Expr> operands, Binder binder, bool is_aggregate) {
  Node node{std::move(operands), std::move(binder), is_aggregate, 1};
  for (const Expr& operand : node.operands) {
    if (operand.IsNone()) {
      throw Error(ErrorCode::kInvalidArgument, "an expression is missing an operand");
    }
    node.contains_aggregate = node.contains_aggregate || operand.ContainsAggregate();
    node.depth = std::max(node.depth, operand.node_->depth + 1);
  }
  CheckExpressionDepth(node.depth);
  node_ = std::make_shared<const Node>(std::move(node));
}

bool Expr::ContainsAggregate() const { return !IsNone() && node_->contains_aggregate; }

OutputColumn Expr::As(std::string name) const { return {*this, std::move(name)}; }

Expr Expr::OfConstant(const Value& value) {
  return Compose(
      {}, [value](const BoundOperands&) { return std::make_shared<ConstantExpression>(value); });
}

ExpressionRef Expr::BindIn(Scope* scope) const {
  return IsNone() ? nullptr : node_->binder(node_->operands, scope);
}

Expr Col(std::string name) {
  return {{}, [name = std::move(name)](const std::vector<Expr>&, Scope* scope) {
            return scope->BindColumn(name);
          }};
}

Expr operator==(const Expr& left, const Expr& right) {
  return MakeComparison(ComparisonOp::kEqual, left, right);
}
Expr operator!=(const Expr& left, const Expr& right) {
  return MakeComparison(ComparisonOp::kNotEqual, left, right);
}
Expr operator<(const Expr& left, const Expr& right) {
  return MakeComparison(ComparisonOp::kLess, left, right);
}
Expr operator<=(const Expr& left, const Expr& right) {
  return MakeComparison(ComparisonOp::kLessOrEqual, left, right);
}
Expr operator>(const Expr& left, const Expr& right) {
  return MakeComparison(ComparisonOp::kGreater, left, right);
}
Expr operator>=(const Expr& left, const Expr& right) {
  return MakeComparison(ComparisonOp::kGreaterOrEqual, left, right);
}

Expr operator+(const Expr& left, const Expr& right) {
  return MakeArithmetic(ArithmeticOp::kAdd, left, right);
}
Expr operator-(const Expr& left, const Expr& right) {
  return MakeArithmetic(ArithmeticOp::kSubtract, left, right);
}
Expr operator*(const Expr& left, const Expr& right) {
  return MakeArithmetic(ArithmeticOp::kMultiply, left, right);
}
Expr operator/(const Expr& left, const Expr& right) {
  return MakeArithmetic(ArithmeticOp::kDivide, left, right);
}
Expr operator%(const Expr& left, const Expr& right) {
  return MakeArithmetic(ArithmeticOp::kModulo, left, right);
}

Expr operator&&(const Expr& left, const Expr& right) {
  return MakeLogic(LogicOp::kAnd, left, right);
}
Expr operator||(const Expr& left, const Expr& right) {
  return MakeLogic(LogicOp::kOr, left, right);
}

Expr operator!(const Expr& operand) {
  return Compose({operand}, [](const BoundOperands& bound) {
    return std::make_shared<NotExpression>(bound[0]);
  });
}

Expr IsNull(const Expr& operand) {
  return Compose({operand}, [](const BoundOperands& bound) {
    return std::make_shared<IsNullExpression>(bound[0]);
  });
}

Expr CastTo(const Expr& operand, Type type) {
  return Compose({operand}, [type](const BoundOperands& bound) {
    return std::make_shared<CastExpression>(bound[0], type);
  });
}

Expr Lambda(std::string name, std::vector<Expr> arguments,
            std::function<bool(const Tuple&)> predicate) {
  return Compose(std::move(arguments),
                 [name = std::move(name), predicate = std::move(predicate)](BoundOperands bound) {
                   return std::make_shared<LambdaExpression>(name, std::move(bound), predicate);
                 });
}

Expr CountStar() { return MakeAggregate(AggregateFunction::kCountStar, {}); }
Expr Count(const Expr& argument) { return MakeAggregate(AggregateFunction::kCount, {argument}); }
Expr Sum(const Expr& argument) { return MakeAggregate(AggregateFunction::kSum, {argument}); }
Expr Min(const Expr& argument) { return MakeAggregate(AggregateFunction::kMin, {argument}); }
Expr Max(const Expr& argument) { return MakeAggregate(AggregateFunction::kMax, {argument}); }
Expr Avg(const Expr& argument) { return MakeAggregate(AggregateFunction::kAvg, {argument}); }

Expr CountDistinct(const Expr& argument) {
  return MakeAggregate(AggregateFunction::kCount, {argument}, /*distinct=*/true);
}
Expr SumDistinct(const Expr& argument) {
  return MakeAggregate(AggregateFunction::kSum, {argument}, /*distinct=*/true);
}
Expr AvgDistinct(const Expr& argument) {
  return MakeAggregate(AggregateFunction::kAvg, {argument}, /*distinct=*/true);
}

}  // namespace tuff
