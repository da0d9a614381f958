#include "execution/executors/projection_executor.h"

#include <utility>

namespace tuff {

void ProjectionExecutor::Init() {
  Child().Close();
  Child().Init();
  size_ = next_ = 0;
}

bool ProjectionExecutor::Next(Tuple* tuple, RID* rid) {
  if (next_ == size_) {
    size_ = next_ = 0;
    // The caller's tuple serves as scratch for the input.
    while (size_ < batch_.size() && Child().Next(tuple, rid)) {
      plan_->GetOutput().Evaluate(*tuple, &batch_[size_++]);
    }
    if (size_ == 0) {
      return false;
    }
  }
  std::swap(*tuple, batch_[next_++]);
  return true;
}

}  // namespace tuff
