#include "execution/executors/projection_executor.h"

namespace tuff {

void ProjectionExecutor::Init() { Child().Init(); }

bool ProjectionExecutor::Next(Tuple* tuple, RID* rid) {
  if (!Child().Next(&input_, rid)) {
    return false;
  }
  plan_->GetOutput().Evaluate(input_, tuple);
  return true;
}

}  // namespace tuff
