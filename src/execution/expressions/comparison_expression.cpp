#include "execution/expressions/comparison_expression.h"

#include <array>

#include "common/error.h"
#include "common/text.h"

namespace tuff {
namespace {

struct ComparisonRule {
  std::string_view symbol;
  bool if_less;
  bool if_equal;
  bool if_greater;
};

/// In the order of ComparisonOp.
constexpr std::array<ComparisonRule, 6> kComparisonRules = {{
    {"=", false, true, false},
    {"<>", true, false, true},
    {"<", true, false, false},
    {"<=", true, true, false},
    {">", false, false, true},
    {">=", false, true, true},
}};

}  // namespace

std::string_view ToString(ComparisonOp op) {
  return kComparisonRules[static_cast<size_t>(op)].symbol;
}

ComparisonExpression::ComparisonExpression(ComparisonOp op, ExpressionRef left, ExpressionRef right)
    : AbstractExpression(ExpressionKind::kComparison, {std::move(left), std::move(right)},
                         Type::Boolean()),
      op_(op) {
  try {
    compare_ = ResolveComparison(Operand(0).GetType().id, Operand(1).GetType().id);
  } catch (const Error& error) {
    throw Error(error.GetCode(), "{} in {}", error.what(), Abbreviate(ToString()));
  }
}

std::string ComparisonExpression::ToString() const {
  return fmt::format("({} {} {})", Operand(0).ToString(), tuff::ToString(op_),
                     Operand(1).ToString());
}

Value ComparisonExpression::Compute(const ExpressionInput& input) const {
  const Value left = Operand(0).Compute(input);
  const Value right = Operand(1).Compute(input);
  if (left.IsNull() || right.IsNull()) {
    return Value::Null();
  }
  const ComparisonRule& rule = kComparisonRules[static_cast<size_t>(op_)];
  const int order = compare_(left, right);
  if (order == 0) {
    return rule.if_equal;
  }
  return order < 0 ? rule.if_less : rule.if_greater;
}

}  // namespace tuff
