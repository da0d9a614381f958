#include "execution/executors/block_nested_loop_join_executor.h"

#include <iterator>
#include <utility>

namespace tuff {

void BlockNestedLoopJoinExecutor::Init() {
  block_.clear();
  ready_.clear();
  started_ = scanning_ = inner_has_rows_ = finished_ = false;
}

bool BlockNestedLoopJoinExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (!std::exchange(started_, true)) {
    Outer().Init();
  }
  while (ready_.empty() && !finished_) {
    finished_ = !Advance();
  }
  if (ready_.empty()) {
    return false;
  }
  *tuple = std::move(ready_.back());
  ready_.pop_back();
  return true;
}

// Does one step of the join. Returns false if no later step can give a row.
bool BlockNestedLoopJoinExecutor::Advance() {
  if (block_.empty()) {
    return StartBlock();
  }
  const bool pads = KeepsUnmatchedOuter(plan_->GetJoinType());
  if (scanning_) {
    Tuple inner;
    RID rid;
    scanning_ = Inner().Next(&inner, &rid);
    if (scanning_) {
      inner_has_rows_ = true;
      Probe(inner);
    }
    return inner_has_rows_ || pads;
  }
  if (pads && !block_.back().matched) {
    Emit(block_.back().row, plan_->GetNullInnerRow());
  }
  block_.pop_back();
  return true;
}

bool BlockNestedLoopJoinExecutor::StartBlock() {
  Tuple row;
  RID rid;
  while (block_.size() < plan_->GetBlockSize() && Outer().Next(&row, &rid)) {
    block_.push_back({row});
  }
  scanning_ = !block_.empty();
  if (scanning_) {
    Inner().Init();
  }
  return scanning_;
}

// In a semi or anti join, an outer row leaves the block at its first match.
void BlockNestedLoopJoinExecutor::Probe(const Tuple& inner) {
  const JoinType type = plan_->GetJoinType();
  const AbstractExpression* predicate = plan_->GetPredicate();
  for (auto it = block_.begin(); it != block_.end();) {
    if (predicate != nullptr && !predicate->EvaluateJoin(it->row, inner).IsTrue()) {
      ++it;
      continue;
    }
    it->matched = true;
    if (type != JoinType::kAnti) {
      Emit(it->row, inner);
    }
    it = EmitsPairs(type) ? std::next(it) : block_.erase(it);
  }
}

void BlockNestedLoopJoinExecutor::Emit(const Tuple& outer, const Tuple& inner) {
  plan_->GetOutput().EvaluateJoin(outer, inner, &ready_.emplace_back());
}

}  // namespace tuff
