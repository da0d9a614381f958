#include "execution/subquery_runner.h"

#include "common/error.h"
#include "concurrency/transaction.h"
#include "execution/executor_factory.h"

namespace tuff {

SubqueryRunner::SubqueryRunner(RunState* state, const SubqueryExpression* subquery)
    : state_(state),
      subquery_(subquery),
      root_(ExecutorFactory::CreateExecutor(state->context_, *subquery->GetPlan())) {}

Value SubqueryRunner::Evaluate(const Tuple& arguments, const Value& compared) {
  if (arguments_ != arguments) {
    arguments_ = arguments;
    const Tuple* enclosing = state_->outer_values_;
    state_->SetOuterValues(&*arguments_);
    const UncountedReads not_the_callers(state_->context_->GetTransaction());
    try {
      Run();
    } catch (...) {
      // The statement may go on, if the error is about a row that was only read ahead.
      state_->outer_values_ = enclosing;
      arguments_.reset();
      throw;
    }
    state_->outer_values_ = enclosing;
  }
  return subquery_->GetForm().kind == SubqueryKind::kAny ? CompareWithAny(compared) : result_;
}

void SubqueryRunner::Run() {
  root_.Init();
  RID rid;
  switch (subquery_->GetForm().kind) {
    case SubqueryKind::kExists:
      result_ = root_.Next(&row_, &rid);
      break;
    case SubqueryKind::kScalar: {
      const bool has_row = root_.Next(&row_, &rid);
      result_ = has_row ? row_[0] : Value::Null();
      if (has_row && root_.Next(&row_, &rid)) {
        throw Error(ErrorCode::kTooManyRows, "a subquery used as a value gave more than one row");
      }
      break;
    }
    case SubqueryKind::kAny:
      CollectForAny();
      break;
  }
}

void SubqueryRunner::CollectForAny() {
  values_.Clear();
  min_ = max_ = Value::Null();
  has_null_ = false;
  for (RID rid; root_.Next(&row_, &rid);) {
    const Value& value = row_[0];
    if (value.IsNull()) {
      has_null_ = true;
      continue;
    }
    if (subquery_->GetForm().op == ComparisonOp::kEqual) {
      values_.Insert(row_);
    }
    if (Compare(value, min_) < 0) {
      min_ = value;
    }
    if (max_.IsNull() || Compare(value, max_) > 0) {
      max_ = value;
    }
  }
}

Value SubqueryRunner::CompareWithAny(const Value& compared) {
  if (min_.IsNull() || compared.IsNull()) {
    const bool is_empty = min_.IsNull() && !has_null_;
    return is_empty ? Value(false) : Value::Null();
  }
  const ComparisonOp op = subquery_->GetForm().op;
  bool found = false;
  if (op == ComparisonOp::kEqual) {
    row_.Resize(1);
    row_[0] = compared;
    found = values_.Find(row_).has_value();
  } else {
    found = Holds(op, Compare(compared, min_)) || Holds(op, Compare(compared, max_));
  }
  return !found && has_null_ ? Value::Null() : Value(found);
}

}  // namespace tuff
