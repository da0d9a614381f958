#include "execution/executors/sort_executor.h"

namespace tuff {

void SortExecutor::Init() {
  sorter_.Clear();
  Child().Init();
  Tuple row;
  std::string key;
  for (RID unused; Child().Next(&row, &unused);) {
    plan_->GetOrder().MakeKey(row, &key);
    sorter_.Add(key, row);
  }
  sorter_.Sort();
}

bool SortExecutor::Next(Tuple* tuple, [[maybe_unused]] RID* rid) { return sorter_.Next(tuple); }

}  // namespace tuff
