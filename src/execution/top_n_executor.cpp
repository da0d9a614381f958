#include "execution/executors/top_n_executor.h"

#include <algorithm>

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void TopNExecutor::Init() {
  // BEGIN SOLUTION(top_n)
  kept_.clear();
  next_ = 0;
  Child().Init();
  Entry candidate{};
  RID unused;
  for (uint64_t arrival = 0; Child().Next(&candidate.row, &unused); ++arrival) {
    plan_->GetOrder().MakeKey(candidate.row, &candidate.key);
    candidate.arrival = arrival;
    if (kept_.size() < plan_->GetCount()) {
      kept_.push_back(candidate);
      std::push_heap(kept_.begin(), kept_.end());
    } else if (!kept_.empty() && candidate < kept_.front()) {
      std::pop_heap(kept_.begin(), kept_.end());
      std::swap(kept_.back(), candidate);
      std::push_heap(kept_.begin(), kept_.end());
    }
  }
  std::sort_heap(kept_.begin(), kept_.end());
  // END SOLUTION
}

bool TopNExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  // BEGIN SOLUTION(top_n)
  if (next_ == kept_.size()) {
    return false;
  }
  *tuple = std::move(kept_[next_++].row);
  return true;
  // END SOLUTION
}

}  // namespace tuff
