#pragma once

#include "grading/harness/finding.h"

namespace tuff::grading {

/// What the exception that is being handled says about the code under test. `writes` is whether
/// that was running a plan that changes a table. Call it only inside a catch block.
Finding ExplainCurrentException(bool writes = false);

}  // namespace tuff::grading
