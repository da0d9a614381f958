#include "execution/plans/abstract_plan_node.h"

#include <algorithm>

#include "common/error.h"

namespace tuff {

std::string_view ToString(PlanType type) {
  switch (type) {
    case PlanType::kValues:
      return "Values";
    case PlanType::kSeqScan:
      return "SeqScan";
    case PlanType::kIndexScan:
      return "IndexScan";
    case PlanType::kFilter:
      return "Filter";
    case PlanType::kProjection:
      return "Projection";
    case PlanType::kLimit:
      return "Limit";
    case PlanType::kNestedLoopJoin:
      return "NestedLoopJoin";
    case PlanType::kNestedIndexJoin:
      return "NestedIndexJoin";
    case PlanType::kAggregation:
      return "Aggregation";
    case PlanType::kSort:
      return "Sort";
    case PlanType::kTopN:
      return "TopN";
    case PlanType::kDistinct:
      return "Distinct";
    case PlanType::kUnionAll:
      return "UnionAll";
    case PlanType::kSetOperation:
      return "SetOperation";
    case PlanType::kHashJoin:
      return "HashJoin";
    case PlanType::kBlockNestedLoopJoin:
      return "BlockNestedLoopJoin";
    case PlanType::kInsert:
      return "Insert";
    case PlanType::kUpdate:
      return "Update";
    case PlanType::kDelete:
      break;
  }
  return "Delete";
}

AbstractPlanNode::AbstractPlanNode(PlanType type, std::vector<PlanRef> children,
                                   Schema output_schema)
    : type_(type), children_(std::move(children)), output_schema_(std::move(output_schema)) {
  for (const PlanRef& child : children_) {
    if (child == nullptr) {
      throw Error(ErrorCode::kInvalidArgument, "{} needs {}, and one is missing",
                  tuff::ToString(type), children_.size() == 1 ? "a child" : "two children");
    }
    if (ModifiesTable(child->GetType())) {
      throw Error(ErrorCode::kInvalidArgument, "{} must be the root of its plan, not a child of {}",
                  tuff::ToString(child->GetType()), tuff::ToString(type));
    }
    depth_ = std::max(depth_, child->depth_ + 1);
  }
  if (depth_ > kMaxDepth) {
    throw Error(ErrorCode::kLimitExceeded, "a plan may be at most {} operators deep", kMaxDepth);
  }
}

std::string AbstractPlanNode::Describe() const {
  const std::string arguments = DescribeArguments();
  const bool needs_space = !arguments.empty() && !arguments.starts_with(' ');
  return fmt::format("{}{}{}", tuff::ToString(type_), needs_space ? " " : "", arguments);
}

std::string AbstractPlanNode::ToString() const {
  std::string text;
  AppendTree("", &text);
  return text;
}

void AbstractPlanNode::AppendTree(const std::string& indent, std::string* text) const {
  *text += Describe();
  for (const PlanRef& child : children_) {
    const bool last = &child == &children_.back();
    *text += fmt::format("\n{}{}", indent, last ? "└─ " : "├─ ");
    child->AppendTree(indent + (last ? "   " : "│  "), text);
  }
}

}  // namespace tuff
