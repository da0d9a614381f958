#include "execution/plans/set_operation_plan_node.h"

#include <algorithm>

#include "common/error.h"
#include "execution/plans/plan_parts.h"

namespace tuff {
namespace {

Schema CommonSchema(const std::vector<PlanRef>& children) {
  if (children.size() < 2) {
    throw Error(ErrorCode::kInvalidArgument, "a set operation needs at least two children");
  }
  const Schema& first = children[0]->GetOutputSchema();
  for (const PlanRef& child : children) {
    const Schema& other = child->GetOutputSchema();
    if (!std::equal(first.begin(), first.end(), other.begin(), other.end(),
                    [](const Column& a, const Column& b) { return a.type == b.type; })) {
      throw Error(ErrorCode::kTypeMismatch, "a set operation cannot mix rows of {} and {}",
                  first.ToString(), other.ToString());
    }
  }
  std::vector<Column> columns;
  for (const Column& column : first) {
    columns.push_back({column.name, column.type});
  }
  return Schema(std::move(columns));
}

}  // namespace

UnionAllPlanNode::UnionAllPlanNode(std::vector<PlanRef> children)
    : AbstractPlanNode(PlanType::kUnionAll, std::move(children)) {
  SetOutputSchema(CommonSchema(GetChildren()));
}

PlanRef UnionAllPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<UnionAllPlanNode>(parts.children);
}

SetOperationPlanNode::SetOperationPlanNode(SetOperation operation, PlanRef left, PlanRef right)
    : AbstractPlanNode(PlanType::kSetOperation, {std::move(left), std::move(right)}),
      operation_(operation) {
  SetOutputSchema(CommonSchema(GetChildren()));
}

PlanRef SetOperationPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<SetOperationPlanNode>(operation_, parts.children.at(0),
                                                parts.children.at(1));
}

std::string SetOperationPlanNode::DescribeArguments() const {
  return operation_ == SetOperation::kIntersectAll ? "INTERSECT ALL" : "EXCEPT ALL";
}

}  // namespace tuff
