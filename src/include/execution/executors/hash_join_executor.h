#pragma once

#include "execution/abstract_executor.h"
#include "execution/join_hash_table.h"
#include "execution/plans/hash_join_plan_node.h"

namespace tuff {

/// Puts the inner rows in a hash table, and looks each outer row up in it. Inner rows that nothing
/// has matched come last.
class HashJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = HashJoinPlanNode;

  HashJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan), table_(*plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;
  const JoinHashTable* GetHashTable() const override { return &table_; }

 private:
  ExecutorHandle& Outer() { return Child(0); }
  ExecutorHandle& Inner() { return Child(1); }

  const Plan* plan_;
  JoinHashTable table_;

  // BEGIN SOLUTION(hash_join)
  /// Goes on through the candidates for `outer_row_` until one matches.
  bool FindMatch();

  enum class Phase { kBetweenOuterRows, kOnOuterRow, kUnmatchedInnerRows };

  Phase phase_ = Phase::kBetweenOuterRows;
  Tuple outer_row_;
  bool outer_row_matched_ = false;
  JoinHashTable::Iterator inner_rows_;
  Tuple key_;
  // END SOLUTION
};

}  // namespace tuff
