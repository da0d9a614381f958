#pragma once

#include <string_view>
#include <vector>

#include "execution/plan_builder.h"

namespace tuff {

/// A hand-written plan over the sample database, beside the SQL that it stands for.
struct SamplePlan {
  std::string_view title;
  std::string_view sql;
  /// `plan` is an empty builder.
  PlanBuilder (*write)(const PlanBuilder& plan);
};

/// In the order in which they are meant to run, since some change what later ones read.
std::vector<SamplePlan> SamplePlans();

}  // namespace tuff
