#pragma once

// Everything that a graded suite of this assignment needs. Filter and Projection are tasks here, so
// a test whose operator needs a computed or failing input puts a SeqScan below it.

#include <gtest/gtest.h>

#include "grading/extensions/advanced/cases.h"
#include "grading/extensions/advanced/costs.h"
#include "grading/extensions/advanced/random_cases.h"
#include "grading/harness/check.h"
#include "grading/harness/sample_tables.h"
