#include "execution/expressions/comparison_expression.h"

#include <algorithm>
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

ComparisonOp OperatorThatHolds(bool if_less, bool if_equal, bool if_greater) {
  const auto* found =
      std::find_if(kComparisonRules.begin(), kComparisonRules.end(), [&](const ComparisonRule& r) {
        return r.if_less == if_less && r.if_equal == if_equal && r.if_greater == if_greater;
      });
  return static_cast<ComparisonOp>(found - kComparisonRules.begin());
}

}  // namespace

std::string_view ToString(ComparisonOp op) {
  return kComparisonRules[static_cast<size_t>(op)].symbol;
}

bool Holds(ComparisonOp op, int order) {
  const ComparisonRule& rule = kComparisonRules[static_cast<size_t>(op)];
  if (order == 0) {
    return rule.if_equal;
  }
  return order < 0 ? rule.if_less : rule.if_greater;
}

ComparisonOp Negated(ComparisonOp op) {
  return OperatorThatHolds(!Holds(op, -1), !Holds(op, 0), !Holds(op, 1));
}

ComparisonOp Mirrored(ComparisonOp op) {
  return OperatorThatHolds(Holds(op, 1), Holds(op, 0), Holds(op, -1));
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
  return Holds(op_, compare_(left, right));
}

}  // namespace tuff
