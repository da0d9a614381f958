#include "execution/executors/union_all_executor.h"

namespace tuff {

void UnionAllExecutor::Init() {
  current_ = 0;
  Child(current_).Init();
}

bool UnionAllExecutor::Next(Tuple* tuple, RID* rid) {
  while (!Child(current_).Next(tuple, rid)) {
    if (current_ + 1 == child_count_) {
      return false;
    }
    Child(++current_).Init();
  }
  return true;
}

}  // namespace tuff
