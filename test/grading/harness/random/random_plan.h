#pragma once

#include "grading/harness/case.h"
#include "grading/harness/random/random_expressions.h"

namespace tuff::grading {

/// A plan under construction. Each call makes its choices and puts one operator on top.
class RandomPlan {
 public:
  // Leaves. `choices` and `inputs` must outlive the object.
  static RandomPlan Rows(Choices* choices, Inputs* inputs, const TableSpec& table);
  static RandomPlan SeqScan(Choices* choices, Inputs* inputs, const TableSpec& table);
  static RandomPlan IndexScan(Choices* choices, Inputs* inputs, const TableSpec& table);

  /// Half of the time, adds a Filter.
  RandomPlan& MaybeFilter();
  /// Often nothing; otherwise a Filter, a Projection or both.
  RandomPlan& MaybeSuppliedOperators();

  RandomPlan& Limit();
  /// The two plans must read different tables.
  RandomPlan& NestedLoopJoin(const RandomPlan& inner);
  RandomPlan& NestedIndexJoin(const TableSpec& inner);
  /// Without AVG unless `is_root`: its rounding could tip a comparison above.
  RandomPlan& Aggregate(bool is_root);

  const PlanBuilder& GetPlan() const { return plan_; }

 private:
  RandomPlan(Choices* choices, PlanBuilder plan, Terms terms)
      : choices_(choices), plan_(std::move(plan)), terms_(std::move(terms)) {}

  Choices* choices_;
  PlanBuilder plan_;
  Terms terms_;
};

}  // namespace tuff::grading
