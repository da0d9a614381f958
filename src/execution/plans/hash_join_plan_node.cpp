#include "execution/plans/hash_join_plan_node.h"

#include "common/error.h"
#include "execution/plans/plan_checks.h"
#include "execution/plans/plan_parts.h"
#include "type/compare.h"

namespace tuff {

HashJoinPlanNode::HashJoinPlanNode(JoinType join_type, PlanRef outer, PlanRef inner,
                                   ExpressionList outer_key, ExpressionList inner_key,
                                   ExpressionRef predicate, ExpressionList output)
    : AbstractJoinPlanNode(PlanType::kHashJoin, join_type, std::move(outer), std::move(inner),
                           std::move(predicate), std::move(output)),
      outer_key_(std::move(outer_key)),
      inner_key_(std::move(inner_key)) {
  if (outer_key_.Size() != inner_key_.Size()) {
    throw Error(ErrorCode::kInvalidArgument, "the outer key has {} values and the inner key {}",
                outer_key_.Size(), inner_key_.Size());
  }
  CheckColumns(outer_key_, {&GetChild(0).GetOutputSchema()});
  CheckColumns(inner_key_, {&GetChild(1).GetOutputSchema()});
  for (size_t i = 0; i < outer_key_.Size(); ++i) {
    if (!HashAlike(outer_key_[i].GetType(), inner_key_[i].GetType())) {
      throw Error(ErrorCode::kTypeMismatch, "a hash join cannot match {} with {} without a cast",
                  outer_key_[i].GetType().ToString(), inner_key_[i].GetType().ToString());
    }
  }
}

void HashJoinPlanNode::TakeApart(PlanParts* parts) const {
  TakeJoinApart(parts);
  parts->first_terms = outer_key_.GetExpressions();
  parts->second_terms = inner_key_.GetExpressions();
}

PlanRef HashJoinPlanNode::Rebuild(const PlanParts& parts, const Catalog& /*catalog*/) const {
  return std::make_shared<HashJoinPlanNode>(
      GetJoinType(), parts.children.at(0), parts.children.at(1),
      ExpressionList::Of(parts.first_terms), ExpressionList::Of(parts.second_terms),
      parts.predicate, parts.OutputList());
}

std::string HashJoinPlanNode::DescribeArguments() const {
  std::string keys;
  for (size_t i = 0; i < outer_key_.Size(); ++i) {
    keys += fmt::format("{}{} = {}", i == 0 ? "" : " AND ", outer_key_[i].ToString(),
                        inner_key_[i].ToString());
  }
  return DescribeJoin(keys.empty() ? "" : " [" + keys + "]");
}

}  // namespace tuff
