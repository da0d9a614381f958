#pragma once

#include <string_view>
#include <vector>

#include "execution/optimizer/rules.h"
#include "execution/plan_builder.h"

namespace tuff {

/// A hand-written plan over the sample database, beside the SQL that it stands for.
struct SamplePlan {
  std::string_view title;
  std::string_view sql;
  /// `plan` is an empty builder.
  PlanBuilder (*write)(const PlanBuilder& plan);
  /// If there is one, it rewrites the plan before that runs.
  PlanRef (*rule)(const PlanRef& plan, const RuleContext& context) = nullptr;
};

/// In the order in which they are meant to run, since some change what later ones read.
std::vector<SamplePlan> SamplePlans();

}  // namespace tuff
