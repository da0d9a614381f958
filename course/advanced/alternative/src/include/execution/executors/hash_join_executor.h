#pragma once

#include <deque>
#include <unordered_map>
#include <vector>

#include "execution/abstract_executor.h"
#include "execution/plans/hash_join_plan_node.h"

namespace tuff {

/// Puts the inner rows in a hash table, and looks each outer row up in it. Inner rows that nothing
/// has matched come last.
class HashJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = HashJoinPlanNode;

  HashJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  ExecutorHandle& Outer() { return Child(0); }
  ExecutorHandle& Inner() { return Child(1); }

  void Start();
  void Probe(const Tuple& outer);
  void Emit(const Tuple& outer, const Tuple& inner);

  struct InnerRow {
    Tuple row;
    bool matched = false;
  };
  struct KeyHash {
    size_t operator()(const Tuple& key) const { return Hash(key); }
  };

  const Plan* plan_;
  std::deque<InnerRow> inner_rows_;
  /// Points into `inner_rows_`. Keys with a NULL are left out.
  std::unordered_map<Tuple, std::vector<InnerRow*>, KeyHash> index_;
  /// The results of one outer row, emitted from the back.
  std::vector<Tuple> ready_;
  bool started_ = false;
  bool probing_ = false;
};

}  // namespace tuff
