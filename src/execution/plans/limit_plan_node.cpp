#include "execution/plans/limit_plan_node.h"

#include "common/format.h"

namespace tuff {

LimitPlanNode::LimitPlanNode(PlanRef child, uint64_t limit, uint64_t offset)
    : AbstractPlanNode(PlanType::kLimit, {std::move(child)}), limit_(limit), offset_(offset) {
  SetOutputSchema(GetChild().GetOutputSchema());
}

std::string LimitPlanNode::DescribeArguments() const {
  return offset_ == 0 ? std::to_string(limit_) : fmt::format("{} OFFSET {}", limit_, offset_);
}

}  // namespace tuff
