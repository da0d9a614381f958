#pragma once

#include "common/error.h"
#include "execution/expressions/subquery_expression.h"

namespace tuff {

struct BoundQuery;

/// A subquery between the binder, which has found its type and arguments, and the planner, which
/// replaces it with a SubqueryExpression. It cannot be evaluated.
class UnplannedSubqueryExpression final : public AbstractExpression {
 public:
  UnplannedSubqueryExpression(SubqueryForm form, std::shared_ptr<const BoundQuery> query, Type type,
                              std::vector<ExpressionRef> operands)
      : AbstractExpression(ExpressionKind::kUnplannedSubquery, std::move(operands), type),
        form_(form),
        query_(std::move(query)) {}

  const SubqueryForm& GetForm() const { return form_; }
  const std::shared_ptr<const BoundQuery>& GetQuery() const { return query_; }

  std::string ToString() const override { return fmt::format("(subquery {})", form_.number); }
  Value Compute(const ExpressionInput& /*input*/) const override {
    throw Error(ErrorCode::kNotSupported, "a subquery is not supported here");
  }

 private:
  SubqueryForm form_;
  std::shared_ptr<const BoundQuery> query_;
};

}  // namespace tuff
