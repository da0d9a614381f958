#pragma once

#include <memory>

#include "execution/abstract_executor.h"

namespace tuff {

class ExecutorFactory {
 public:
  /// The executors for `plan` and all below it, not yet initialised. If the context asks for it,
  /// each is wrapped in a ContractChecker. `context` and `plan` must outlive them.
  static std::unique_ptr<AbstractExecutor> CreateExecutor(ExecutorContext* context,
                                                          const AbstractPlanNode& plan);
};

}  // namespace tuff
