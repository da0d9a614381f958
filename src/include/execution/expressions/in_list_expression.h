#pragma once

#include "execution/expressions/operand_reader.h"
#include "type/compare.h"

namespace tuff {

/// `x IN (a, b, ...)`, which is `x = a OR x = b OR ...` with a binary search among the constants.
class InListExpression final : public AbstractExpression {
 public:
  /// `x`, and then the list. Throws kTypeMismatch if an item cannot be compared with `x`.
  explicit InListExpression(std::vector<ExpressionRef> operands);

  std::string ToString() const override;
  Value Compute(const ExpressionInput& input) const override;

 private:
  OperandReader wanted_;
  /// A bit for each constant's hash, which rules most other values out.
  uint64_t hash_bits_ = 0;
  std::vector<Value> sorted_constants_;
  bool has_null_constant_ = false;
  std::vector<const AbstractExpression*> other_items_;
};

}  // namespace tuff
