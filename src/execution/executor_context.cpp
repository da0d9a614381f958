#include "execution/executor_context.h"

namespace tuff {

ContractChecks DefaultContractChecks() {
#ifdef NDEBUG
  return ContractChecks::kOff;
#else
  return ContractChecks::kOn;
#endif
}

}  // namespace tuff
