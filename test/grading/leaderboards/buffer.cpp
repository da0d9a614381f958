// Counts how often a pool with MakeLeaderboardReplacer has to read a page. Each trace starts with
// an empty pool. LRU-2 does well on two of them and badly on the others, so it can be beaten.

#include "examples/buffer/traces.h"
#include "grading/leaderboards/workload.h"

namespace tuff::grading {

void RunWorkload() {
  for (const examples::Trace& trace : {examples::ScanWithLookUps(), examples::Loop(),
                                       examples::MovingWorkingSet(), examples::IndexPaths()}) {
    AddToCount("misses",
               examples::CountMisses(trace, MakeLeaderboardReplacer(examples::kTraceFrames)));
  }
}

}  // namespace tuff::grading
