#pragma once

#include "grading/harness/case.h"
#include "grading/harness/random/random_expressions.h"

namespace tuff::grading {

/// A random plan under construction. Each call makes its choices and puts one operator on top. No
/// call adds another operator than the one that it names.
class PlanDraft {
 public:
  /// The table's rows or, if the catalog has it, a SeqScan that may filter and project them.
  /// `choices` must outlive the object.
  PlanDraft(Choices* choices, Inputs* inputs, const TableSpec& table);

  PlanDraft& Filter();
  PlanDraft& Project();
  PlanDraft& Sort();
  PlanDraft& TopN();
  /// Adds nothing if the order of the rows is not defined.
  PlanDraft& Limit();
  PlanDraft& Distinct();
  PlanDraft& Aggregate();
  /// A UnionAll or SetOperation of the plan and a Filter above it.
  PlanDraft& CombineWithItself();

  // The two plans must read different tables.
  PlanDraft& NestedLoopJoin(const PlanDraft& inner);
  PlanDraft& BlockNestedLoopJoin(const PlanDraft& inner);
  PlanDraft& HashJoin(const PlanDraft& inner);

  const PlanBuilder& GetPlan() const { return plan_; }

 private:
  /// An output list over `terms_`, which become its columns.
  PlanBuilder::Output ChooseOutput(bool may_be_all = true);
  std::vector<OrderBy> ChooseOrder();
  Expr ChooseJoinPredicate(const PlanDraft& inner);
  PlanBuilder::Output ChooseJoinOutput(JoinType type, const PlanDraft& inner);
  std::string NewColumnName();

  Choices* choices_;
  PlanBuilder plan_;
  Terms terms_;
  std::string table_name_;
  int computed_columns_ = 0;
  bool is_ordered_ = true;
};

}  // namespace tuff::grading
