#pragma once

#include <optional>

#include "execution/abstract_executor.h"
#include "execution/containers/tuple_table.h"
#include "execution/expressions/subquery_expression.h"
#include "execution/run_state.h"

namespace tuff {

/// The executors of one subquery, and what they gave for the last arguments.
class SubqueryRunner {
 public:
  SubqueryRunner(RunState* state, const SubqueryExpression* subquery);

  /// `compared` is the `x` of `x op ANY`. Throws kTooManyRows if a scalar subquery has two rows.
  Value Evaluate(const Tuple& arguments, const Value& compared);

 private:
  void Run();
  void CollectForAny();
  Value CompareWithAny(const Value& compared);

  RunState* state_;
  const SubqueryExpression* subquery_;
  ExecutorHandle root_;
  std::optional<Tuple> arguments_;
  Tuple row_;

  Value result_;
  // For ANY. Equality needs the set of values, and every other comparison only its ends.
  TupleTable values_{1};
  Value min_;
  Value max_;
  bool has_null_ = false;
};

}  // namespace tuff
