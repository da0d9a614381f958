#include "execution/plans/limit_plan_node.h"

#include "common/format.h"
#include "execution/plans/plan_parts.h"

namespace tuff {

LimitPlanNode::LimitPlanNode(PlanRef child, uint64_t limit, uint64_t offset)
    : AbstractPlanNode(PlanType::kLimit, {std::move(child)}), limit_(limit), offset_(offset) {
  SetOutputSchema(GetChild().GetOutputSchema());
}

PlanRef LimitPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<LimitPlanNode>(parts.children.at(0), limit_, offset_);
}

std::string LimitPlanNode::DescribeArguments() const {
  return offset_ == 0 ? std::to_string(limit_) : fmt::format("{} OFFSET {}", limit_, offset_);
}

}  // namespace tuff
