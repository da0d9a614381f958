#include "execution/expressions/subquery_expression.h"

#include "common/error.h"
#include "execution/run_state.h"
#include "execution/subquery_runner.h"

namespace tuff {

SubqueryExpression::SubqueryExpression(SubqueryForm form, PlanRef plan,
                                       std::vector<ExpressionRef> operands)
    : AbstractExpression(ExpressionKind::kSubquery, std::move(operands), Type::Boolean()),
      form_(form),
      plan_(std::move(plan)) {
  if (plan_ == nullptr || ModifiesTable(plan_->GetType())) {
    throw Error(ErrorCode::kInvalidArgument, "a subquery needs a plan that only reads");
  }
  if (form.kind == SubqueryKind::kExists) {
    return;
  }
  const Schema& schema = plan_->GetOutputSchema();
  if (schema.Size() != 1) {
    throw Error(ErrorCode::kInvalidArgument, "this subquery must have one column, not {}",
                schema.Size());
  }
  if (form.kind == SubqueryKind::kScalar) {
    SetType(schema[0].type);
  } else if (GetOperands().empty() || !HashAlike(Operand(0).GetType(), schema[0].type)) {
    throw Error(ErrorCode::kTypeMismatch, "this subquery must be compared with a {}",
                schema[0].type.ToString());
  }
}

std::string SubqueryExpression::ToString() const {
  const std::string name = fmt::format("(subquery {})", form_.number);
  if (form_.kind == SubqueryKind::kAny) {
    return fmt::format("({} {} ANY {})", Operand(0).ToString(), tuff::ToString(form_.op), name);
  }
  return form_.kind == SubqueryKind::kExists ? "EXISTS " + name : name;
}

Value SubqueryExpression::Compute(const ExpressionInput& input) const {
  Tuple arguments;
  for (const ExpressionRef& argument : GetArguments()) {
    arguments.Append(argument->Compute(input));
  }
  const Value compared = form_.kind == SubqueryKind::kAny ? Operand(0).Compute(input) : Value();
  return RunState::Current().RunnerOf(*this).Evaluate(arguments, compared);
}

}  // namespace tuff
