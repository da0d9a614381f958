#pragma once

#include "execution/plans/abstract_plan_node.h"
#include "sql/binder/bound_statement.h"

namespace tuff {

/// The plan that follows a statement clause by clause: full scans, loop joins in the written order,
/// and WHERE above them all. It is right, and may be very slow. Making it fast is the optimizer's
/// job.
PlanRef PlanStatement(const BoundStatement& statement);

}  // namespace tuff
