#pragma once

// SQL's three-valued logic, in which NULL means "unknown".

#include "execution/expressions/abstract_expression.h"

namespace tuff {

enum class LogicOp { kAnd, kOr };

/// AND or OR over any number of operands. One false settles an AND and one true an OR, whatever the
/// rest are; the operands after it are not evaluated.
class LogicExpression final : public AbstractExpression {
 public:
  LogicExpression(LogicOp op, std::vector<ExpressionRef> operands);

  LogicOp GetOp() const { return op_; }

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
  Scalar ComputeScalar(const ExpressionInput& input) const override;

 private:
  LogicOp op_;
};

/// NOT, which leaves NULL as it is.
class NotExpression final : public AbstractExpression {
 public:
  explicit NotExpression(ExpressionRef operand);

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
};

/// IS NULL, which is never NULL itself.
class IsNullExpression final : public AbstractExpression {
 public:
  explicit IsNullExpression(ExpressionRef operand);

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;
};

}  // namespace tuff
