#include "execution/executors/projection_executor.h"

namespace tuff {

ProjectionExecutor::ProjectionExecutor(ExecutorContext* context, const Plan* plan,
                                       ExecutorList children)
    : RowByRow(context, plan, std::move(children)) {}

}  // namespace tuff
