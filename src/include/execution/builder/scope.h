#pragma once

#include <string>
#include <vector>

#include "execution/aggregate_function.h"
#include "execution/builder/expr.h"
#include "execution/expressions/column_expression.h"
#include "execution/expressions/expression_list.h"

namespace tuff {

/// A column, with the table or alias that may be written before its name.
struct QualifiedColumn {
  std::string qualifier;
  Column column;
};

using QualifiedColumns = std::vector<QualifiedColumn>;

QualifiedColumns Qualify(const Schema& schema, const std::string& qualifier);

/// An operator's output, and the names by which the next operator can reach it.
struct BoundOutput {
  ExpressionList list;
  QualifiedColumns columns;
};

/// Gives the names in an Expr their meaning: the columns of one row, or of a join's two.
class Scope {
 public:
  explicit Scope(const QualifiedColumns& first, const QualifiedColumns& second = {});
  virtual ~Scope() = default;

  /// Null if `expr` is none.
  virtual ExpressionRef Bind(const Expr& expr) { return expr.BindIn(this); }

  /// Throws if the name is unknown or ambiguous.
  virtual ExpressionRef BindColumn(const std::string& name);
  /// Throws: aggregates have a meaning only in a GroupScope.
  virtual ExpressionRef BindAggregate(AggregateFunction function, const Expr& argument,
                                      bool distinct);

  BoundOutput BindList(const std::vector<OutputColumn>& columns);
  /// The same, but an empty list stands for every column, like `SELECT *`.
  BoundOutput BindListOrAll(const std::vector<OutputColumn>& columns);

 protected:
  struct Entry {
    QualifiedColumn name;
    ExpressionRef expression;
  };

  /// Adds the columns of one side. They print with their qualifiers if `print_qualified`.
  template <typename ColumnClass>
  void AddEntries(const QualifiedColumns& columns, Side side, bool print_qualified);

  std::vector<Entry> entries_;
};

/// The scope of an aggregation's output and HAVING: the grouping terms, and aggregates over the
/// child's rows. It collects the aggregates that it meets.
class GroupScope final : public Scope {
 public:
  /// Both arguments must outlive this.
  GroupScope(Scope* child_row, const BoundOutput* group_by);

  ExpressionRef Bind(const Expr& expr) override;
  ExpressionRef BindColumn(const std::string& name) override;
  ExpressionRef BindAggregate(AggregateFunction function, const Expr& argument,
                              bool distinct) override;

  const std::vector<AggregateCall>& GetAggregates() const { return aggregates_; }

 private:
  Scope* child_row_;
  const BoundOutput* group_by_;
  std::vector<AggregateCall> aggregates_;
};

}  // namespace tuff
