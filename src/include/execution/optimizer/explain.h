#pragma once

#include <string>
#include <vector>

#include "execution/executor_context.h"
#include "execution/optimizer/statistics.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// The lines of `plan`'s tree, with the plan of each subquery below the operator that uses it.
std::vector<std::string> Explain(const PlanRef& plan);

/// Runs `plan`, discards its rows, and adds to those lines what each operator did.
std::vector<std::string> ExplainAnalyze(const PlanRef& plan, const ExecutorContext& context,
                                        const Statistics& statistics, const Tuple& parameters);

}  // namespace tuff
