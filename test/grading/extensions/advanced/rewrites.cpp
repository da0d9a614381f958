#include "grading/extensions/advanced/rewrites.h"

#include <algorithm>

#include "common/text.h"
#include "grading/harness/report/describe.h"

namespace tuff::grading {

PlanNodes NodesExcept(PlanType skipped, const PlanRef& plan) {
  PlanNodes nodes;
  if (plan->GetType() != skipped) {
    nodes.push_back(plan);
  }
  for (const PlanRef& child : plan->GetChildren()) {
    const PlanNodes below = NodesExcept(skipped, child);
    nodes.insert(nodes.end(), below.begin(), below.end());
  }
  return nodes;
}

void RequireSameOperators(const PlanNodes& before, const PlanNodes& after) {
  const auto kind = [](const PlanRef& node) {
    return node->GetType() == PlanType::kTopN ? PlanType::kSort : node->GetType();
  };
  if (!std::equal(before.begin(), before.end(), after.begin(), after.end(),
                  [&](const PlanRef& a, const PlanRef& b) { return kind(a) == kind(b); })) {
    const auto name = [](const PlanRef& node) { return ToString(node->GetType()); };
    throw Finding({"operators_changed"}, fmt::format("the operators {} have become {}",
                                                     Join(before, name), Join(after, name)));
  }
}

void RequireSameResult(Trial* trial, const PlanRef& rewritten, FunctionRef<Diagnosis()> blame) {
  const Schema& schema = trial->plan->GetOutputSchema();
  const Schema& new_schema = rewritten->GetOutputSchema();
  if (!std::equal(
          schema.begin(), schema.end(), new_schema.begin(), new_schema.end(),
          [](const Column& a, const Column& b) { return a.name == b.name && a.type == b.type; })) {
    throw Finding({"operators_changed"}, fmt::format("the plan's columns were {}, and are now {}",
                                                     schema.ToString(), new_schema.ToString()));
  }
  const QueryAnswer expected = trial->oracle.Answer(*trial->plan);
  const Rows actual = trial->oracle.Answer(*rewritten).rows;
  const RowDiff diff = Diff(expected.rows, actual);
  if (!diff.IsEmpty() || (expected.ordered && !SameSequence(expected.rows, actual))) {
    throw Finding(blame(), SummariseDiff("the rewritten plan's result", diff),
                  DescribeDiff(schema, expected.rows, actual));
  }
}

}  // namespace tuff::grading
