#pragma once

#include <string>
#include <vector>

#include "execution/plans/abstract_plan_node.h"
#include "sql/parser/ast.h"

namespace tuff {

/// A parsed statement, and the plan that it last had.
struct PreparedState {
  explicit PreparedState(ast::Statement statement) : statement(std::move(statement)) {}

  /// Counts a run, and returns the plan if it will do for that one; otherwise null.
  PlanRef ReusePlan(uint64_t schema_generation, const Tuple& parameters);
  void KeepPlan(PlanRef plan, uint64_t schema_generation, const Tuple& parameters);

  ast::Statement statement;
  std::string text;  ///< For errors. Only a PreparedStatement sets it.

 private:
  PlanRef plan_;
  uint64_t schema_generation_ = 0;
  std::vector<Type> parameter_types_;
  uint64_t runs_ = 0;
};

}  // namespace tuff
