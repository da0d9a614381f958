#pragma once

#include "grading/scripts/check_script.h"

namespace tuff::grading {

/// Only the crashes that the script names.
constexpr Budget kNoOtherCrash{.preemptions = 0};
/// Every crash that a history can have, one in each run.
constexpr Budget kEveryCrash{.preemptions = 1, .systematic_runs = kMostSchedulesInOrder};
/// Also every pair of them. The second may come during the recovery from the first.
constexpr Budget kEveryTwoCrashes{.preemptions = 2, .systematic_runs = kMostSchedulesInOrder};

}  // namespace tuff::grading
