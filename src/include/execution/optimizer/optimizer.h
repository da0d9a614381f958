#pragma once

#include <span>
#include <string_view>

#include "execution/optimizer/rules.h"

namespace tuff {

struct Rule {
  std::string_view name;
  PlanRef (*apply)(const PlanRef&, const RuleContext&);
};

/// Every rule, in the order in which they are applied.
std::span<const Rule> AllRules();

/// Applies each of `rules` once to `plan`, and then to the plan of each subquery that is left.
PlanRef Optimize(const PlanRef& plan, const RuleContext& context,
                 std::span<const Rule> rules = AllRules());

}  // namespace tuff
