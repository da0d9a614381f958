#include "execution/expressions/lambda_expression.h"

#include "common/error.h"
#include "common/text.h"

namespace tuff {

LambdaExpression::LambdaExpression(std::string name, std::vector<ExpressionRef> operands,
                                   Predicate predicate)
    : AbstractExpression(ExpressionKind::kLambda, std::move(operands), Type::Boolean()),
      name_(std::move(name)),
      predicate_(std::move(predicate)) {
  if (!predicate_) {
    throw Error(ErrorCode::kInvalidArgument, "the predicate {} has no function", name_);
  }
}

std::string LambdaExpression::ToString() const {
  return fmt::format("{}({})", name_,
                     Join(GetOperands(), [](const ExpressionRef& e) { return e->ToString(); }));
}

Value LambdaExpression::Compute(const ExpressionInput& input) const {
  Tuple arguments;
  for (const ExpressionRef& operand : GetOperands()) {
    arguments.Append(operand->Compute(input));
  }
  return predicate_(arguments);
}

}  // namespace tuff
