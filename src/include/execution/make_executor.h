#pragma once

#include <memory>
#include <utility>

#include "execution/abstract_executor.h"

namespace tuff {

/// Constructs an executor; `plan` must be of its `Plan` class. The factory names executors only
/// through this template, so the grader can compile each one apart from the factory and the rest.
template <typename Executor>
std::unique_ptr<AbstractExecutor> MakeExecutor(ExecutorContext* context,
                                               const AbstractPlanNode& plan,
                                               ExecutorList children) {
  return std::make_unique<Executor>(context, &static_cast<const typename Executor::Plan&>(plan),
                                    std::move(children));
}

}  // namespace tuff
