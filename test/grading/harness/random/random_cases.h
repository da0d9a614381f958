#pragma once

// Random cases for each graded executor. A plan has that executor, perhaps more than once, and
// otherwise only the supplied Values, Filter and Projection.

#include "grading/harness/case.h"
#include "grading/harness/random/choices.h"

namespace tuff::grading {

Case RandomSeqScan(Choices& choices);
Case RandomIndexScan(Choices& choices);
Case RandomInsert(Choices& choices);
Case RandomUpdate(Choices& choices);
Case RandomDelete(Choices& choices);
Case RandomNestedLoopJoin(Choices& choices);
Case RandomNestedIndexJoin(Choices& choices);
Case RandomAggregation(Choices& choices);
Case RandomLimit(Choices& choices);

/// A query that mixes all the executors, for testing a finished engine.
Case RandomQuery(Choices& choices);

}  // namespace tuff::grading
