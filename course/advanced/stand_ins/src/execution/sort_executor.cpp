#include "execution/executors/sort_executor.h"

namespace tuff {

SortExecutor::SortExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
    : SqliteExecutor(context, plan, std::move(children)), order_(plan->GetOrder()) {}

std::optional<std::string> SortExecutor::KeyOf(size_t /*side*/, const Tuple& input) const {
  std::string bytes;
  order_.MakeKey(input, &bytes);
  return bytes;
}

}  // namespace tuff
