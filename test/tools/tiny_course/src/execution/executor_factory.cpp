#include "execution/executors/egg_count_executor.h"

namespace tuff {

int CountEggs(int dozens) { return MakeExecutor<EggCountExecutor>(nullptr, {dozens}, {})->Next(); }

}  // namespace tuff
