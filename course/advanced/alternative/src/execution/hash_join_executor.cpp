#include "execution/executors/hash_join_executor.h"

#include <algorithm>
#include <utility>

namespace tuff {

void HashJoinExecutor::Init() {
  index_.clear();
  inner_rows_.clear();
  ready_.clear();
  started_ = probing_ = false;
}

bool HashJoinExecutor::Next(Tuple* tuple, RID* rid) {
  if (!std::exchange(started_, true)) {
    Start();
  }
  while (ready_.empty() && probing_) {
    probing_ = Outer().Next(tuple, rid);
    if (probing_) {
      Probe(*tuple);
    }
  }
  // Only after the last probe can `ready_` be empty here, so the index is no longer used.
  while (ready_.empty() && KeepsUnmatchedInner(plan_->GetJoinType()) && !inner_rows_.empty()) {
    if (!inner_rows_.back().matched) {
      Emit(plan_->GetNullOuterRow(), inner_rows_.back().row);
    }
    inner_rows_.pop_back();
  }
  if (ready_.empty()) {
    return false;
  }
  *tuple = std::move(ready_.back());
  ready_.pop_back();
  return true;
}

// Looks at the first outer row before building, so that an empty side spares reading the other.
void HashJoinExecutor::Start() {
  const JoinType type = plan_->GetJoinType();
  Tuple first;
  RID rid;
  Outer().Init();
  const bool has_outer = Outer().Next(&first, &rid);
  if (!has_outer && !KeepsUnmatchedInner(type)) {
    return;
  }

  Tuple row;
  Tuple key;
  for (Inner().Init(); Inner().Next(&row, &rid);) {
    inner_rows_.push_back({row});
    plan_->GetInnerKey().Evaluate(row, &key);
    if (std::none_of(key.begin(), key.end(), [](const Value& value) { return value.IsNull(); })) {
      index_[key].push_back(&inner_rows_.back());
    }
  }
  Inner().Close();

  probing_ = has_outer && (!inner_rows_.empty() || KeepsUnmatchedOuter(type));
  if (probing_) {
    Probe(first);
  }
}

void HashJoinExecutor::Probe(const Tuple& outer) {
  const JoinType type = plan_->GetJoinType();
  const AbstractExpression* predicate = plan_->GetPredicate();
  Tuple key;
  plan_->GetOuterKey().Evaluate(outer, &key);
  bool matched = false;
  if (const auto found = index_.find(key); found != index_.end()) {
    for (InnerRow* inner : found->second) {
      if (predicate != nullptr && !predicate->EvaluateJoin(outer, inner->row).IsTrue()) {
        continue;
      }
      matched = inner->matched = true;
      if (!EmitsPairs(type)) {
        break;
      }
      Emit(outer, inner->row);
    }
  }
  if (matched ? type == JoinType::kSemi : KeepsUnmatchedOuter(type)) {
    Emit(outer, plan_->GetNullInnerRow());
  }
}

void HashJoinExecutor::Emit(const Tuple& outer, const Tuple& inner) {
  plan_->GetOutput().EvaluateJoin(outer, inner, &ready_.emplace_back());
}

}  // namespace tuff
