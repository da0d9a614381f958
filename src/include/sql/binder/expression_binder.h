#pragma once

#include <string_view>

#include "sql/binder/coercion.h"
#include "sql/binder/query_binder.h"

namespace tuff {

/// Turns syntax into typed expressions over the FROM row of a scope. Every call throws SqlError.
class ExpressionBinder {
 public:
  /// `clause`, such as "WHERE", is for messages. `scope` must outlive the binder.
  ExpressionBinder(const Surroundings& surroundings, const NameScope* scope,
                   std::string_view clause)
      : surroundings_(surroundings), scope_(scope), clause_(clause) {}

  /// From now on aggregates are allowed. Each is added to `*aggregates`, and stands in the result
  /// as an AggregateValueExpression.
  void CollectAggregates(std::vector<AggregateCall>* aggregates) { aggregates_ = aggregates; }

  Operand Bind(const ast::Expr& expr);
  ExpressionRef BindCondition(const ast::Expr& expr);

  /// A value to be stored in `column`.
  ExpressionRef BindAssigned(const ast::Expr& expr, const Column& column);

 private:
  Operand BindByKind(const ast::Expr& expr);
  std::vector<Operand> BindOperands(const ast::Expr& expr);
  Operand BindParameter(const ast::Expr& expr) const;
  ExpressionRef BindCall(const ast::Expr& expr);
  ExpressionRef BindAggregate(const ast::Expr& expr, AggregateFunction function);
  ExpressionRef BindSubquery(const ast::Expr& expr);

  Surroundings surroundings_;
  const NameScope* scope_;
  std::string_view clause_;
  std::vector<AggregateCall>* aggregates_ = nullptr;
};

}  // namespace tuff
