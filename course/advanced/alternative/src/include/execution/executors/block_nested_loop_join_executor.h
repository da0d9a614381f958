#pragma once

#include <list>
#include <vector>

#include "execution/abstract_executor.h"
#include "execution/plans/block_nested_loop_join_plan_node.h"

namespace tuff {

/// Reads a block of outer rows, tries each inner row against all of them, emits the block's
/// unmatched rows if the join keeps those, and goes on with the next block.
class BlockNestedLoopJoinExecutor final : public AbstractExecutor {
 public:
  using Plan = BlockNestedLoopJoinPlanNode;

  BlockNestedLoopJoinExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;

 private:
  ExecutorHandle& Outer() { return Child(0); }
  ExecutorHandle& Inner() { return Child(1); }

  bool Advance();
  bool StartBlock();
  void Probe(const Tuple& inner);
  void Emit(const Tuple& outer, const Tuple& inner);

  struct OuterRow {
    Tuple row;
    bool matched = false;
  };

  const Plan* plan_;
  /// The outer rows that may still give a result.
  std::list<OuterRow> block_;
  /// The results of one inner row, emitted from the back.
  std::vector<Tuple> ready_;
  bool started_ = false;
  bool scanning_ = false;
  bool inner_has_rows_ = false;
  bool finished_ = false;
};

}  // namespace tuff
