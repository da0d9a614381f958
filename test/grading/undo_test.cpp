#include "grading/extensions/recovery/stores.h"

// Each script is {{pages that may be dirty}, {what happens}}. On a CrashingStore(), the budget says
// which other crashes are tried. The first four tests need only AnalyzeLog.

namespace tuff::grading::stores {

TEST(UndoTest, AnalysisFindsTheLosers) {
  CheckScript(Store(), {{3},
                        {Analyze(), Write(1, 0), Begin(2), Write(3, 4), Write(1, 1), Analyze(),
                         Commit(3), Analyze()}});
}

TEST(UndoTest, AnalysisStartsFromTheCheckpoint) {
  CheckScript(Store(), {{3},
                        {Write(1, 0), Write(2, 4), Begin(3), Commit(3), Checkpoint(), Analyze(),
                         Write(1, 1), Commit(2), Analyze()}});
}

TEST(UndoTest, TheLogOverrulesTheCheckpoint) {
  for (const Meanwhile meanwhile : {kWrites, kCommits}) {
    CheckScript(Store(), {{3}, {Write(1, 0), Checkpoint(1, meanwhile), Analyze()}});
  }
  CheckScript(Store(), {{3}, {Checkpoint(1, kWrites), Analyze()}});
}

TEST(UndoTest, AnalysisReadsOnlyTheRecentLog) { CheckReadsOfAnalysis(); }

TEST(UndoTest, AnAbortTakesBackItsUpdates) {
  CheckScript(Store(), {{3},
                        {Begin(1), Abort(1), Write(1, 0), Commit(1), Write(1, 0), Write(2, 1),
                         Write(1, 4), Write(1, 0), Abort(1), Analyze()}});
}

TEST(UndoTest, RecoveryTakesBackEveryLoser) {
  CheckScript(Store(),
              {{3},
               {Write(1, 0), Write(2, 1), Write(3, 4), Write(1, 0), Write(2, 8), Commit(3),
                Begin(3), Evict(1), FlushLog(), Crash(), Write(1, 0), Commit(1), Crash()}});
}

TEST(UndoTest, ReachesBackPastACheckpoint) {
  CheckScript(Store(), {{3},
                        {Write(1, 0), Checkpoint(), Write(1, 4), Checkpoint(), Crash(),
                         Checkpoint(), Crash()}});
}

TEST(UndoTest, FollowsTheChainOfRecords) {
  CheckReadsOfUndo();
  CheckUnreadableUpdate();
}

TEST(UndoTest, ACrashDuringAnAbort) {
  CheckScript(CrashingStore(),
              {{1}, {Write(1, 0), Write(1, 4), Write(1, 0), Write(1, 8), Abort(1), FlushLog()}},
              kEveryCrash);
}

TEST(UndoTest, ACrashDuringRecovery) {
  CheckScript(CrashingStore(),
              {{1}, {Write(1, 0), Write(2, 1), Write(1, 4), Write(1, 0), FlushLog(), Crash()}},
              kEveryTwoCrashes);
}

TEST(UndoTest, RandomHistories) {
  CheckRandomScripts(CrashingStore(), 30, RandomHistory, kEveryCrash);
}

}  // namespace tuff::grading::stores
