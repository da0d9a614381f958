#pragma once

// The text of a failure report.

#include <string>

#include "grading/harness/case.h"
#include "grading/harness/row_diff.h"

namespace tuff::grading {

/// The input tables, the plan and its SQL.
std::string DescribeSetting(const std::vector<TableSpec>& tables, const AbstractPlanNode& plan,
                            const std::string& sql);

std::string DescribePlan(const std::string& title, const AbstractPlanNode& plan);

/// One line, such as "the result has 1 missing row and 2 extra rows".
std::string SummariseDiff(const std::string& subject, const RowDiff& diff);

/// The missing and extra rows or, if only the order is wrong, both sequences.
std::string DescribeDiff(const Schema& schema, const Rows& expected, const Rows& actual);

}  // namespace tuff::grading
