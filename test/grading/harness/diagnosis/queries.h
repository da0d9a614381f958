#pragma once

#include "grading/harness/finding.h"
#include "grading/harness/oracle/oracle.h"

namespace tuff::grading {

/// Why the root of `query` gave `actual` in place of `expected`. It works out what each of a list
/// of common misconceptions would have given, and names the first that matches. It never sees code.
Diagnosis DiagnoseQuery(Oracle* oracle, const AbstractPlanNode& query, const Rows& expected,
                        const Rows& actual);

}  // namespace tuff::grading
