// Before: Limit 3 OFFSET 2      After: Limit 3 OFFSET 2
//         └─ Sort age                  └─ TopN 5 BY age

#include <algorithm>
#include <cstdint>
#include <optional>

#include "execution/optimizer/rules.h"
#include "execution/plans/limit_plan_node.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "execution/rewriting/node_parts.h"

namespace tuff {
namespace {

// Rewrites `node`, of which only the first `wanted` rows are read, if that is known.
PlanRef Fuse(const PlanRef& node, std::optional<uint64_t> wanted, const Catalog& catalog) {
  if (node->GetType() == PlanType::kSort && wanted) {
    return std::make_shared<TopNPlanNode>(Fuse(node->GetChildren()[0], std::nullopt, catalog),
                                          static_cast<const SortPlanNode&>(*node).GetOrder(),
                                          *wanted);
  }
  std::optional<uint64_t> below;
  if (node->GetType() == PlanType::kLimit) {
    const auto& limit = static_cast<const LimitPlanNode&>(*node);
    // The sum saturates: no input has that many rows.
    below = limit.GetOffset() + std::min(limit.GetLimit(), UINT64_MAX - limit.GetOffset());
  } else if (node->GetType() == PlanType::kProjection) {
    below = wanted;  // It keeps the number and the order of the rows.
  }
  return ChangeChildren(node, catalog,
                        [&](const PlanRef& child) { return Fuse(child, below, catalog); });
}

}  // namespace

PlanRef FuseSortAndLimit(const PlanRef& plan, const RuleContext& context) {
  return Fuse(plan, std::nullopt, context.catalog);
}

}  // namespace tuff
