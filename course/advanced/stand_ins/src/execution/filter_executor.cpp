#include "execution/executors/filter_executor.h"

namespace tuff {

FilterExecutor::FilterExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
    : RowByRow(context, plan, std::move(children)) {}

}  // namespace tuff
