#include "execution/plans/block_nested_loop_join_plan_node.h"

#include "common/error.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

BlockNestedLoopJoinPlanNode::BlockNestedLoopJoinPlanNode(JoinType join_type, PlanRef outer,
                                                         PlanRef inner, ExpressionRef predicate,
                                                         ExpressionList output, size_t block_size)
    : AbstractJoinPlanNode(PlanType::kBlockNestedLoopJoin, join_type, std::move(outer),
                           std::move(inner), std::move(predicate), std::move(output)),
      block_size_(block_size) {
  if (KeepsUnmatchedInner(join_type)) {
    throw Error(ErrorCode::kInvalidArgument, "a right or full join has to be a HashJoin");
  }
  if (block_size == 0) {
    throw Error(ErrorCode::kInvalidArgument, "a block must hold at least one row");
  }
}

void BlockNestedLoopJoinPlanNode::TakeApart(PlanParts* parts) const { TakeJoinApart(parts); }

PlanRef BlockNestedLoopJoinPlanNode::Rebuild(const PlanParts& parts,
                                             const Catalog& /*catalog*/) const {
  return std::make_shared<BlockNestedLoopJoinPlanNode>(GetJoinType(), parts.children.at(0),
                                                       parts.children.at(1), parts.predicate,
                                                       parts.OutputList(), block_size_);
}

std::string BlockNestedLoopJoinPlanNode::DescribeArguments() const {
  return DescribeJoin(block_size_ == kDefaultBlockSize ? ""
                                                       : fmt::format(" BLOCK {}", block_size_));
}

}  // namespace tuff
