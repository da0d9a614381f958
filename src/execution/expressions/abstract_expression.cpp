#include "execution/expressions/abstract_expression.h"

#include <algorithm>

#include "common/error.h"
#include "common/text.h"

namespace tuff {

AbstractExpression::AbstractExpression(ExpressionKind kind, std::vector<ExpressionRef> operands,
                                       Type type)
    : kind_(kind), type_(type), operands_(std::move(operands)) {
  for (const ExpressionRef& operand : operands_) {
    if (operand == nullptr) {
      throw Error(ErrorCode::kInvalidArgument, "an expression is missing an operand");
    }
    depth_ = std::max(depth_, operand->depth_ + 1);
    node_count_ += operand->node_count_;
  }
  if (node_count_ > kMaxNodes) {
    throw Error(ErrorCode::kLimitExceeded, "an expression may have at most {} parts", kMaxNodes);
  }
  CheckExpressionDepth(depth_);
}

void RequireBoolean(const AbstractExpression& expression, std::string_view role) {
  if (!AreCompatible(expression.GetType().id, TypeId::kBoolean)) {
    throw Error(ErrorCode::kTypeMismatch, "{} must be BOOLEAN, but {} is {}", role,
                Abbreviate(expression.ToString()), expression.GetType().ToString());
  }
}

void CheckExpressionDepth(size_t depth) {
  if (depth > AbstractExpression::kMaxDepth) {
    throw Error(ErrorCode::kLimitExceeded, "an expression may be nested at most {} deep",
                AbstractExpression::kMaxDepth);
  }
}

}  // namespace tuff
