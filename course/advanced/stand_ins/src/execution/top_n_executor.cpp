#include "execution/executors/top_n_executor.h"

#include <algorithm>

namespace tuff {

TopNExecutor::TopNExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
    : SqliteExecutor(context, plan, std::move(children)), top_(*plan) {}

std::optional<std::string> TopNExecutor::KeyOf(size_t /*side*/, const Tuple& input) const {
  std::string bytes;
  top_.GetOrder().MakeKey(input, &bytes);
  return bytes;
}

std::string TopNExecutor::Query() const {
  return fmt::format("SELECT n FROM a ORDER BY key, n LIMIT {}",
                     std::min<uint64_t>(top_.GetCount(), INT64_MAX));
}

}  // namespace tuff
