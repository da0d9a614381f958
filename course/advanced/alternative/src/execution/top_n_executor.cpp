#include "execution/executors/top_n_executor.h"

#include <algorithm>
#include <utility>

namespace tuff {

void TopNExecutor::Init() {
  loaded_ = false;
  candidates_.clear();
}

bool TopNExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  if (!std::exchange(loaded_, true) && plan_->GetCount() > 0) {
    Load();
  }
  if (candidates_.empty()) {
    return false;
  }
  *tuple = std::move(candidates_.back().row);
  candidates_.pop_back();
  return true;
}

// Collects up to twice the count and some slack, and then drops the worse half.
void TopNExecutor::Load() {
  constexpr size_t kSlack = 32;
  Tuple row;
  RID rid;
  std::string key;
  Child().Init();
  for (uint64_t arrival = 0; Child().Next(&row, &rid); ++arrival) {
    plan_->GetOrder().MakeKey(row, &key);
    candidates_.push_back({key, arrival, row});
    // Halving the size cannot overflow, as doubling the count could.
    if (candidates_.size() >= kSlack && (candidates_.size() - kSlack) / 2 >= plan_->GetCount()) {
      Trim();
    }
  }
  Trim();
  std::sort(candidates_.rbegin(), candidates_.rend());
}

// Keeps the best `count` candidates, in linear time on average.
void TopNExecutor::Trim() {
  if (candidates_.size() <= plan_->GetCount()) {
    return;
  }
  const auto cut = candidates_.begin() + static_cast<std::ptrdiff_t>(plan_->GetCount());
  std::nth_element(candidates_.begin(), cut, candidates_.end());
  candidates_.erase(cut, candidates_.end());
}

}  // namespace tuff
