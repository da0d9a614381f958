// What any right fusion of Sort and Limit does, and misconceptions about it.

#include "execution/plans/limit_plan_node.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/plans/top_n_plan_node.h"
#include "grading/extensions/advanced/cases.h"
#include "grading/extensions/advanced/rewrites.h"

namespace tuff::grading {
namespace {

/// A Sort of the original plan, and what has become of it.
struct SortAndFate {
  const SortPlanNode* sort;
  const LimitPlanNode* limit;  ///< Directly above the Sort; null if there is none.
  const TopNPlanNode* top;     ///< In its place; null if it is still a Sort.

  int128_t RowsNeeded() const { return int128_t{limit->GetLimit()} + limit->GetOffset(); }
};

/// `before` and `after` are the two plans without their Limits.
std::vector<SortAndFate> FatesOfSorts(const PlanRef& plan, const PlanNodes& before,
                                      const PlanNodes& after) {
  std::vector<const LimitPlanNode*> limits;  // Above each of `before`.
  const auto collect = [&](const auto& self, const PlanRef& node,
                           const LimitPlanNode* above) -> void {
    const auto* limit = dynamic_cast<const LimitPlanNode*>(node.get());
    if (limit == nullptr) {
      limits.push_back(above);
    }
    for (const PlanRef& child : node->GetChildren()) {
      self(self, child, limit);
    }
  };
  collect(collect, plan, nullptr);

  std::vector<SortAndFate> fates;
  for (size_t i = 0; i < before.size(); ++i) {
    if (const auto* sort = dynamic_cast<const SortPlanNode*>(before[i].get())) {
      fates.push_back({sort, limits[i], dynamic_cast<const TopNPlanNode*>(after[i].get())});
    }
  }
  return fates;
}

Diagnosis BlameFusion(const std::vector<SortAndFate>& fates) {
  bool any_offset = false;
  for (const SortAndFate& fate : fates) {
    if (fate.top == nullptr) {
      continue;
    }
    if (fate.top->GetOrder().ToString() != fate.sort->GetOrder().ToString()) {
      return {"order_changed"};
    }
    if (fate.limit == nullptr) {
      return {"fused_across_operator"};
    }
    if (fate.top->GetCount() < fate.RowsNeeded()) {
      return {fate.RowsNeeded() > INT32_MAX ? "sum_overflows" : "offset_not_in_count"};
    }
    any_offset = any_offset || fate.limit->GetOffset() > 0;
  }
  return any_offset ? Diagnosis{"offset_dropped"} : Diagnosis{"limit_changed", false};
}

}  // namespace

void ExamineFusion(Trial* trial, const PlanRef& rewritten) {
  const PlanNodes before = NodesExcept(PlanType::kLimit, trial->plan);
  const PlanNodes after = NodesExcept(PlanType::kLimit, rewritten);
  RequireSameOperators(before, after);
  const std::vector<SortAndFate> fates = FatesOfSorts(trial->plan, before, after);
  RequireSameResult(trial, rewritten, [&] { return BlameFusion(fates); });

  for (const SortAndFate& fate : fates) {
    if (fate.limit == nullptr || fate.RowsNeeded() > UINT64_MAX) {
      continue;
    }
    if (fate.top == nullptr) {
      throw Finding({"not_fused"}, fmt::format("{} is still there below {}", fate.sort->Describe(),
                                               fate.limit->Describe()));
    }
    if (fate.top->GetCount() > fate.RowsNeeded()) {
      throw Finding({"count_too_large"}, fmt::format("{} keeps more rows than {} needs",
                                                     fate.top->Describe(), fate.limit->Describe()));
    }
  }
}

}  // namespace tuff::grading
