#include "database/internal/prepared_state.h"

#include <algorithm>
#include <bit>

#include "type/cast.h"

namespace tuff {

PlanRef PreparedState::ReusePlan(uint64_t schema_generation, const Tuple& parameters) {
  // Tables grow. Planning again at every doubling of the runs keeps up, and costs next to nothing.
  const bool is_due = std::has_single_bit(++runs_);
  const bool same_types = std::equal(parameters.begin(), parameters.end(), parameter_types_.begin(),
                                     parameter_types_.end(), HasType);
  return !is_due && same_types && schema_generation == schema_generation_ ? plan_ : nullptr;
}

void PreparedState::KeepPlan(PlanRef plan, uint64_t schema_generation, const Tuple& parameters) {
  plan_ = std::move(plan);
  schema_generation_ = schema_generation;
  parameter_types_.clear();
  std::transform(parameters.begin(), parameters.end(), std::back_inserter(parameter_types_),
                 TypeOf);
}

}  // namespace tuff
