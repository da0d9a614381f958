// A stand-in for task top_n_rule of the assignment `advanced`. A plan is right without the rule.

#include "execution/optimizer/rules.h"

namespace tuff {

PlanRef FuseSortAndLimit(const PlanRef& plan, const RuleContext& /*context*/) { return plan; }

}  // namespace tuff
