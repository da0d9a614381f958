#pragma once

#include "grading/scripts/search.h"

namespace tuff::grading {

/// Returns a failure with the same hint, and with as few threads, operations and switches as could
/// be found. Its numbers are small too. A smaller script needs another schedule, so each is
/// searched anew. The work is bounded by a count of runs.
Failure ShrinkFailure(Searcher* searcher, Failure failure, uint64_t seed);

}  // namespace tuff::grading
