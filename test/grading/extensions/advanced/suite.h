#pragma once

// Everything that a graded suite of this assignment needs. The handout lacks the executors of the
// first assignment, so a computed or failing input is made of Values, Filter and Projection.

#include <gtest/gtest.h>

#include "grading/extensions/advanced/cases.h"
#include "grading/extensions/advanced/costs.h"
#include "grading/extensions/advanced/random_cases.h"
#include "grading/harness/check.h"
#include "grading/harness/planned_forms.h"
#include "grading/harness/sample_tables.h"
