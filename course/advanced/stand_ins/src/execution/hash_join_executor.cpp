#include "execution/executors/hash_join_executor.h"

namespace tuff {

HashJoinExecutor::HashJoinExecutor(ExecutorContext* context, const Plan* plan,
                                   ExecutorList children)
    : SqliteJoin(context, plan, std::move(children), {plan->GetOuterKey(), plan->GetInnerKey()}) {}

}  // namespace tuff
