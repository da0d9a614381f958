#include "execution/executors/projection_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void ProjectionExecutor::Init() {
  // BEGIN SOLUTION(projection)
  Child().Init();
  // END SOLUTION
}

bool ProjectionExecutor::Next(Tuple* tuple, RID* rid) {
  // BEGIN SOLUTION(projection)
  if (!Child().Next(&input_, rid)) {
    return false;
  }
  plan_->GetOutput().Evaluate(input_, tuple);
  return true;
  // END SOLUTION
}

}  // namespace tuff
