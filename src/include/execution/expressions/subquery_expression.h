#pragma once

#include <span>

#include "execution/expressions/comparison_expression.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

enum class SubqueryKind {
  kScalar,  ///< The one value of its one row, or NULL if it has none.
  kExists,
  kAny,  ///< `x op ANY (...)`. With `=` that is IN; `x op ALL` is `NOT x opposite ANY`.
};

/// How a subquery's rows become one value.
struct SubqueryForm {
  SubqueryKind kind = SubqueryKind::kScalar;
  ComparisonOp op = ComparisonOp::kEqual;  ///< For kAny.
  int number = 1;                          ///< Tells it from others when a plan is printed.
};

/// A plan inside an expression. Whatever the plan needs from the rows around it is passed in as
/// arguments, which it reads as outer values. So a subquery with no arguments is run only once, and
/// one with some is run again when they change.
class SubqueryExpression final : public AbstractExpression {
 public:
  /// `operands` are the arguments; for kAny, `x` comes before them and has the type of the plan's
  /// column.
  SubqueryExpression(SubqueryForm form, PlanRef plan, std::vector<ExpressionRef> operands);

  const SubqueryForm& GetForm() const { return form_; }
  const PlanRef& GetPlan() const { return plan_; }
  std::span<const ExpressionRef> GetArguments() const {
    return std::span(GetOperands()).subspan(form_.kind == SubqueryKind::kAny ? 1 : 0);
  }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  SubqueryForm form_;
  PlanRef plan_;
};

}  // namespace tuff
