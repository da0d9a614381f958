#pragma once

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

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
  struct Candidate {
    std::string key;
    uint64_t arrival;
    Tuple row;

    bool operator<(const Candidate& other) const {
      return std::tie(key, arrival) < std::tie(other.key, other.arrival);
    }
  };

  void Load();
  void Trim();

  const Plan* plan_;
  bool loaded_ = false;
  /// Once loaded, the result in reverse.
  std::vector<Candidate> candidates_;
};

}  // namespace tuff
