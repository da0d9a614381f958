#pragma once

#include <memory>

#include "execution/abstract_executor.h"

namespace tuff {

class ExecutorFactory {
 public:
  /// The executors for `plan` and all below it, not yet initialised. A hash join gets its rows
  /// through ReadAhead. If the context asks for it, each executor is observed, and is wrapped in a
  /// ContractChecker. `context` and `plan` must outlive them.
  static std::unique_ptr<AbstractExecutor> CreateExecutor(ExecutorContext* context,
                                                          const AbstractPlanNode& plan);

  /// The executor for this one node above `children`, neither observed nor checked. It is for
  /// supplied code that leaves a part of its own work to an executor.
  static std::unique_ptr<AbstractExecutor> CreateOperator(ExecutorContext* context,
                                                          const AbstractPlanNode& plan,
                                                          ExecutorList children);
};

}  // namespace tuff
