#pragma once

#include <array>

#include "execution/expressions/operand_reader.h"
#include "type/compare.h"

namespace tuff {

enum class ComparisonOp { kEqual, kNotEqual, kLess, kLessOrEqual, kGreater, kGreaterOrEqual };

/// The SQL symbol, such as "<=".
std::string_view ToString(ComparisonOp op);

/// Whether `a op b`, given how a CompareFunction orders `a` and `b`.
bool Holds(ComparisonOp op, int order);

/// The operator for `NOT (a op b)`, and that for `b op a`.
ComparisonOp Negated(ComparisonOp op);
ComparisonOp Mirrored(ComparisonOp op);

/// `left op right`, which is NULL if either is.
class ComparisonExpression final : public AbstractExpression {
 public:
  /// Throws kTypeMismatch if the operands cannot be compared.
  ComparisonExpression(ComparisonOp op, ExpressionRef left, ExpressionRef right);

  ComparisonOp GetOp() const { return op_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
  Scalar ComputeScalar(const ExpressionInput& input) const override;

 private:
  enum class Method { kSameUnits, kOtherUnits, kTexts, kValues };

  Scalar Verdict(int order) const { return Scalar::Of(holds_if_[(order >= 0) + (order > 0)]); }
  Scalar CompareUnits(const ExpressionInput& input) const;
  Scalar CompareTexts(const ExpressionInput& input) const;
  Scalar CompareValues(const ExpressionInput& input) const;

  ComparisonOp op_;
  std::array<bool, 3> holds_if_;  // Less, equal, greater.
  OperandReader left_;
  OperandReader right_;
  Method method_ = Method::kValues;
  // What brings the operands to one unit: 100 for an INTEGER beside a DECIMAL(5,2).
  int64_t left_factor_ = 1;
  int64_t right_factor_ = 1;
  CompareFunction compare_;
};

}  // namespace tuff
