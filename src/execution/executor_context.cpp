#include "execution/executor_context.h"

namespace tuff {

ContractChecks DefaultContractChecks() {
#ifdef NDEBUG
  return ContractChecks::kOff;
#else
  return ContractChecks::kOn;
#endif
}

ExecutorContext ExecutorContext::ObservedBy(std::shared_ptr<ExecutionObserver> observer,
                                            ContractChecks checks) const {
  ExecutorContext observed(txn_, catalog_, pool_, checks, work_space_);
  observed.observer_ = std::move(observer);
  return observed;
}

}  // namespace tuff
