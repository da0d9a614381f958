#include "execution/expressions/conditional_expression.h"

#include "common/error.h"
#include "common/text.h"

namespace tuff {
namespace {

void RequireResultType(const AbstractExpression& result, Type type) {
  if (result.GetType() != type) {
    throw Error(ErrorCode::kTypeMismatch, "the result {} is {}, but another is {}",
                Abbreviate(result.ToString()), result.GetType().ToString(), type.ToString());
  }
}

}  // namespace

CaseExpression::CaseExpression(std::vector<ExpressionRef> operands)
    : AbstractExpression(ExpressionKind::kCase, std::move(operands)) {
  if (GetOperands().size() < 3 || GetOperands().size() % 2 == 0) {
    throw Error(ErrorCode::kInvalidArgument, "CASE needs pairs of WHEN and THEN, and an ELSE");
  }
  SetType(GetOperands().back()->GetType());
  for (size_t i = 0; i + 1 < GetOperands().size(); i += 2) {
    RequireBoolean(Operand(i), "a condition of CASE");
    RequireResultType(Operand(i + 1), GetType());
  }
}

std::string CaseExpression::ToString() const {
  std::string text = "CASE";
  for (size_t i = 0; i + 1 < GetOperands().size(); i += 2) {
    text += fmt::format(" WHEN {} THEN {}", Operand(i).ToString(), Operand(i + 1).ToString());
  }
  return fmt::format("{} ELSE {} END", text, GetOperands().back()->ToString());
}

Value CaseExpression::Compute(const ExpressionInput& input) const {
  for (size_t i = 0; i + 1 < GetOperands().size(); i += 2) {
    if (Operand(i).Compute(input).IsTrue()) {
      return Operand(i + 1).Compute(input);
    }
  }
  return GetOperands().back()->Compute(input);
}

CoalesceExpression::CoalesceExpression(std::vector<ExpressionRef> operands)
    : AbstractExpression(ExpressionKind::kCoalesce, std::move(operands)) {
  if (GetOperands().empty()) {
    throw Error(ErrorCode::kInvalidArgument, "COALESCE needs at least one argument");
  }
  SetType(Operand(0).GetType());
  for (const ExpressionRef& operand : GetOperands()) {
    RequireResultType(*operand, GetType());
  }
}

std::string CoalesceExpression::ToString() const {
  return fmt::format("COALESCE({})",
                     Join(GetOperands(), [](const ExpressionRef& e) { return e->ToString(); }));
}

Value CoalesceExpression::Compute(const ExpressionInput& input) const {
  for (const ExpressionRef& operand : GetOperands()) {
    if (Value value = operand->Compute(input); !value.IsNull()) {
      return value;
    }
  }
  return Value::Null();
}

}  // namespace tuff
