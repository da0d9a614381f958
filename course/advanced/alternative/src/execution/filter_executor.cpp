#include "execution/executors/filter_executor.h"

namespace tuff {

void FilterExecutor::Init() {
  started_ = false;
  ready_.clear();
}

bool FilterExecutor::Next(Tuple* tuple, RID* rid) {
  if (!std::exchange(started_, true)) {
    Child().Init();
  }
  if (ready_.empty()) {
    Refill();
  }
  if (ready_.empty()) {
    return false;
  }
  *tuple = std::move(ready_.front().first);
  *rid = ready_.front().second;
  ready_.pop_front();
  return true;
}

// Finds the next batch of accepted rows.
void FilterExecutor::Refill() {
  Tuple row;
  RID place;
  while (ready_.size() < kBatchSize && Child().Next(&row, &place)) {
    if (plan_->GetPredicate()->Evaluate(row).IsTrue()) {
      ready_.emplace_back(row, place);
    }
  }
}

}  // namespace tuff
