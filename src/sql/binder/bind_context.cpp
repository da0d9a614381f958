#include "sql/binder/bind_context.h"

#include <algorithm>
#include <chrono>

#include "common/error.h"
#include "execution/rewriting/expression_tools.h"
#include "execution/run_state.h"

namespace tuff {

BindContext::Level::Level(BindContext* context, size_t levels)
    : context_(context), levels_(levels) {
  if (context->depth_ + levels > kMaxDepth) {
    throw Error(ErrorCode::kLimitExceeded,
                "with its views and WITH queries written out, the statement is nested too deeply");
  }
  context->depth_ += levels;
  context->deepest_ = std::max(context->deepest_, context->depth_);
}

Timestamp BindContext::Now() {
  if (!now_) {
    const auto since_epoch = std::chrono::system_clock::now().time_since_epoch();
    now_ = Timestamp{std::chrono::duration_cast<std::chrono::microseconds>(since_epoch).count()};
  }
  reusable_ = false;
  return *now_;
}

Value BindContext::Evaluate(const ExpressionRef& expression) {
  if (!Contains(expression, ExpressionKind::kParameter)) {
    return expression->Compute({});
  }
  reusable_ = false;
  RunState run(nullptr, *parameters_);
  const RunState::Scope running(&run);
  return expression->Compute({});
}

void BindContext::CountTableUses(size_t uses) {
  table_uses_ += uses;
  if (table_uses_ > kMaxTableUses) {
    throw Error(
        ErrorCode::kLimitExceeded,
        "with its views and WITH queries written out, the statement uses more than {} tables",
        kMaxTableUses);
  }
}

}  // namespace tuff
