#pragma once

#include <memory>

namespace tuff {

struct ExecutorContext {};
struct ExecutorList {};
struct AbstractPlanNode {
  int dozens;
};

class AbstractExecutor {
 public:
  virtual ~AbstractExecutor() = default;
  virtual int Next() = 0;
};

template <typename Executor>
std::unique_ptr<AbstractExecutor> MakeExecutor(ExecutorContext* /*context*/,
                                               const AbstractPlanNode& plan,
                                               ExecutorList /*children*/) {
  return std::make_unique<Executor>(plan);
}

/// Runs the executor that turns dozens into eggs.
int CountEggs(int dozens);

}  // namespace tuff
