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

bool CountsUnits(Type type) {
  return IsExact(type.id) || IsTemporal(type.id) || type.id == TypeId::kBoolean;
}

int64_t FactorToFinerUnit(Type own, Type other) {
  if (own.id == TypeId::kDate && other.id == TypeId::kTimestamp) {
    return kMicrosecondsPerDay;
  }
  return kPowersOfTen[std::max(0, other.scale - own.scale)];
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
      op_(op),
      holds_if_{Holds(op, -1), Holds(op, 0), Holds(op, 1)},
      left_(Operand(0)),
      right_(Operand(1)) {
  const Type a = Operand(0).GetType();
  const Type b = Operand(1).GetType();
  if (a.id == TypeId::kVarchar && b.id == TypeId::kVarchar) {
    method_ = Method::kTexts;
  } else if (CountsUnits(a) && CountsUnits(b)) {
    left_factor_ = FactorToFinerUnit(a, b);
    right_factor_ = FactorToFinerUnit(b, a);
    method_ = left_factor_ == right_factor_ ? Method::kSameUnits : Method::kOtherUnits;
  }
  try {
    compare_ = ResolveComparison(a.id, b.id);
  } catch (const Error& error) {
    throw Error(error.GetCode(), "{} in {}", error.what(), Abbreviate(ToString()));
  }
}

std::string ComparisonExpression::ToString() const {
  return fmt::format("({} {} {})", Operand(0).ToString(), tuff::ToString(op_),
                     Operand(1).ToString());
}

Value ComparisonExpression::Compute(const ExpressionInput& input) const {
  return ComputeScalar(input).ToValue(Type::Boolean());
}

Scalar ComparisonExpression::ComputeScalar(const ExpressionInput& input) const {
  // The commonest case makes no call, and so has no registers to save.
  Scalar left;
  Scalar right;
  if (method_ == Method::kSameUnits && left_.TryReadScalar(input, &left) &&
      right_.TryReadScalar(input, &right)) {
    const bool holds = holds_if_[int{left.bits >= right.bits} + int{left.bits > right.bits}];
    return left.is_null || right.is_null ? Scalar() : Scalar::Of(holds);
  }
  if (method_ == Method::kTexts) {
    return CompareTexts(input);
  }
  return method_ == Method::kValues ? CompareValues(input) : CompareUnits(input);
}

[[gnu::noinline]] Scalar ComparisonExpression::CompareUnits(const ExpressionInput& input) const {
  const Scalar left = left_.ReadScalar(input);
  const Scalar right = right_.ReadScalar(input);
  const int128_t a = int128_t{left.bits} * left_factor_;
  const int128_t b = int128_t{right.bits} * right_factor_;
  return left.is_null || right.is_null ? Scalar() : Verdict(int{a > b} - int{a < b});
}

[[gnu::noinline]] Scalar ComparisonExpression::CompareTexts(const ExpressionInput& input) const {
  Value left_scratch;
  Value right_scratch;
  const std::optional<std::string_view> left = left_.ReadText(input, &left_scratch);
  const std::optional<std::string_view> right = right_.ReadText(input, &right_scratch);
  return left && right ? Verdict(CompareBytes(*left, *right)) : Scalar();
}

[[gnu::noinline]] Scalar ComparisonExpression::CompareValues(const ExpressionInput& input) const {
  Value left;
  Value right;
  left_.ReadInto(input, &left);
  right_.ReadInto(input, &right);
  return left.IsNull() || right.IsNull() ? Scalar() : Verdict(compare_(left, right));
}

}  // namespace tuff
