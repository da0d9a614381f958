#include "execution/executors/sort_executor.h"

#include <utility>

namespace tuff {

void SortExecutor::Init() {
  loaded_ = false;
  rows_.clear();
}

bool SortExecutor::Next(Tuple* tuple, RID* rid) {
  if (!std::exchange(loaded_, true)) {
    std::string key;
    for (Child().Init(); Child().Next(tuple, rid);) {
      plan_->GetOrder().MakeKey(*tuple, &key);
      rows_.emplace(key, *tuple);
    }
    Child().Close();
  }
  if (rows_.empty()) {
    return false;
  }
  *tuple = std::move(rows_.extract(rows_.begin()).mapped());
  return true;
}

}  // namespace tuff
