#pragma once

// Everything that a graded suite of an executor needs.

#include <gtest/gtest.h>

#include "grading/harness/check.h"
#include "grading/harness/planned_forms.h"
#include "grading/harness/random/random_cases.h"
#include "grading/harness/sample_tables.h"
