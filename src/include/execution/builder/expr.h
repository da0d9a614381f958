#pragma once

// Expressions as people write them, with columns by name, for PlanBuilder to bind:
//
//   Col("age") >= 18 && Col("name") != "Ada"
//   (Sum(Col("price") * Col("quantity")) / CountStar()).As("mean")

#include <concepts>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "execution/expressions/abstract_expression.h"

namespace tuff {

class Scope;
struct OutputColumn;

/// An expression whose columns are not bound yet. A C++ value converts to a constant, so text is a
/// column only inside Col(). The default is "none", for a predicate that is optional.
class Expr {
 public:
  /// Makes the expression, from its unbound operands.
  using Binder = std::function<ExpressionRef(const std::vector<Expr>& operands, Scope* scope)>;

  Expr() = default;
  template <std::convertible_to<Value> Constant>
  Expr(const Constant& constant) : Expr(OfConstant(constant)) {}
  Expr(std::vector<Expr> operands, Binder binder, bool is_aggregate = false);

  bool IsNone() const { return node_ == nullptr; }
  bool ContainsAggregate() const;

  /// As an output column with this name.
  OutputColumn As(std::string name) const;

 private:
  friend class Scope;
  struct Node;

  static Expr OfConstant(const Value& value);
  ExpressionRef BindIn(Scope* scope) const;

  std::shared_ptr<const Node> node_;
};

/// A column, as "name" or, where that is ambiguous, "table.name".
Expr Col(std::string name);

/// One entry of a SELECT list or GROUP BY. Here, and only here, a string names a column.
struct OutputColumn {
  OutputColumn(const char* column) : value(Col(column)) {}
  OutputColumn(const std::string& column) : value(Col(column)) {}
  OutputColumn(Expr value, std::string name = "")
      : value(std::move(value)), name(std::move(name)) {}

  Expr value;
  std::string name;  ///< If empty, a column keeps its name and anything else is named by its text.
};

/// Text that is compared with a date or timestamp is read as one: `Col("born") < "2000-01-01"`.
Expr operator==(const Expr& left, const Expr& right);
Expr operator!=(const Expr& left, const Expr& right);
Expr operator<(const Expr& left, const Expr& right);
Expr operator<=(const Expr& left, const Expr& right);
Expr operator>(const Expr& left, const Expr& right);
Expr operator>=(const Expr& left, const Expr& right);

Expr operator+(const Expr& left, const Expr& right);
Expr operator-(const Expr& left, const Expr& right);
Expr operator*(const Expr& left, const Expr& right);
Expr operator/(const Expr& left, const Expr& right);
Expr operator%(const Expr& left, const Expr& right);

Expr operator&&(const Expr& left, const Expr& right);
Expr operator||(const Expr& left, const Expr& right);
Expr operator!(const Expr& operand);
Expr IsNull(const Expr& operand);

Expr CastTo(const Expr& operand, Type type);

/// A C++ predicate, which gets the values of `arguments` as a Tuple:
///
///   Lambda("is_even", {Col("id")}, [](const Tuple& args) { return args[0].GetAs<int>() % 2 == 0;
///   })
Expr Lambda(std::string name, std::vector<Expr> arguments,
            std::function<bool(const Tuple&)> predicate);

// For the output and HAVING of PlanBuilder::Aggregate.
Expr CountStar();
Expr Count(const Expr& argument);
Expr Sum(const Expr& argument);
Expr Min(const Expr& argument);
Expr Max(const Expr& argument);
Expr Avg(const Expr& argument);
// These count each value once in a group.
Expr CountDistinct(const Expr& argument);
Expr SumDistinct(const Expr& argument);
Expr AvgDistinct(const Expr& argument);

}  // namespace tuff
