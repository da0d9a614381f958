#pragma once

// What a trial's executors should give. That is SQLite's answer, except in a run that only looks
// for memory errors: there SQLite would take most of Valgrind's time, and the rows are already
// known to be right. With TUFF_NO_ORACLE=1, the answer is therefore that of other executors of the
// plan.

#include "grading/harness/trial.h"

namespace tuff::grading {

bool UsesOracle();

/// Call it inside the statement that runs the query.
QueryAnswer ExpectedRows(Trial* trial);

/// Leaves the database as it was.
WriteAnswer ExpectedWrite(Trial* trial);

}  // namespace tuff::grading
