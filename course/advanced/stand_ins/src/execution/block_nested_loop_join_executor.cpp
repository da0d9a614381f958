#include "execution/executors/block_nested_loop_join_executor.h"

namespace tuff {

BlockNestedLoopJoinExecutor::BlockNestedLoopJoinExecutor(ExecutorContext* context, const Plan* plan,
                                                         ExecutorList children)
    : SqliteJoin(context, plan, std::move(children)) {}

}  // namespace tuff
