#include "execution/executors/sort_executor.h"

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

void SortExecutor::Init() {
  // BEGIN SOLUTION(sort)
  sorter_.Clear();
  Child().Init();
  Tuple row;
  std::string key;
  for (RID unused; Child().Next(&row, &unused);) {
    plan_->GetOrder().MakeKey(row, &key);
    sorter_.Add(key, row);
  }
  sorter_.Sort();
  // END SOLUTION
}

bool SortExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) {
  // BEGIN SOLUTION(sort)
  return sorter_.Next(tuple);
  // END SOLUTION
}

}  // namespace tuff
