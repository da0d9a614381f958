#pragma once

#include "execution/plans/abstract_join_plan_node.h"

namespace tuff {

/// An inner, left, semi or anti join that tries every pair, but reads the inner side only once for
/// each block of outer rows.
class BlockNestedLoopJoinPlanNode final : public AbstractJoinPlanNode {
 public:
  static constexpr size_t kDefaultBlockSize = 1024;

  BlockNestedLoopJoinPlanNode(JoinType join_type, PlanRef outer, PlanRef inner,
                              ExpressionRef predicate, ExpressionList output,
                              size_t block_size = kDefaultBlockSize);

  /// The most outer rows to hold at once; at least 1.
  size_t GetBlockSize() const { return block_size_; }

 private:
  void TakeApart(PlanParts* parts) const override;
  PlanRef Rebuild(const PlanParts& parts, const Catalog& catalog) const override;
  std::string DescribeArguments() const override;

  size_t block_size_;
};

}  // namespace tuff
