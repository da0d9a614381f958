#pragma once

// SQL for the operators that take more than one further clause. Every input must be open. A
// subquery that is needed gets the name `alias`.

#include "execution/plans/abstract_plan_node.h"
#include "execution/plans/join_type.h"
#include "execution/sort_order.h"
#include "grading/harness/oracle/select.h"

namespace tuff::grading {

/// Ties keep the order of `input`.
Select Ordered(Select input, const SortOrder& order);

/// A join on the conditions `on`, written without RIGHT and FULL, which SQLite 3.37 lacks. A side
/// that may be padded must be the plain columns of one table or subquery.
Select NonInnerJoin(JoinType type, const Select& outer, const Select& inner, const SqlColumns& on,
                    const ExpressionList& output, const std::string& alias);

/// For a Distinct, UnionAll or SetOperation above these children.
Select Combined(const AbstractPlanNode& plan, const std::vector<Select>& inputs,
                const std::string& alias);

}  // namespace tuff::grading
