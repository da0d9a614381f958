#pragma once

#include "execution/abstract_executor.h"
#include "execution/plans/top_n_plan_node.h"

namespace tuff {

/// Reads all of its child's rows, keeping only the first so many in order, and then emits those.
class TopNExecutor final : public AbstractExecutor {
 public:
  using Plan = TopNPlanNode;

  TopNExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  const Plan* plan_;

  // BEGIN SOLUTION(top_n)
  struct Entry {
    std::string key;
    uint64_t arrival;  // Settles ties in favour of the earlier row.
    Tuple row;

    bool operator<(const Entry& other) const {
      const int order = CompareBytes(key, other.key);
      return order != 0 ? order < 0 : arrival < other.arrival;
    }
  };

  // While the child is read, a heap with the worst of the kept rows on top. Afterwards, sorted.
  std::vector<Entry> kept_;
  size_t next_ = 0;
  // END SOLUTION
};

}  // namespace tuff
