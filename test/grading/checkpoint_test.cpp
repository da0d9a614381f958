#include "grading/extensions/recovery/logged_pages.h"

// Each script is {{}, {what happens}}. The budget says which other crashes are tried.

namespace tuff::grading::logged_pages {
namespace {

/// `start`, and then a checkpoint that another thread interrupts, after each of its calls in turn.
void CheckInterrupted(const Operations& start, int meanwhile) {
  std::vector<Script> scripts;
  for (int calls = 1; calls <= 6; ++calls) {
    scripts.push_back({{}, start});
    scripts.back().before.push_back(Checkpoint(calls, meanwhile));
  }
  CheckEveryScript(Checkpointing(), scripts, kEveryCrash);
}

}  // namespace

TEST(CheckpointTest, RecoversWithoutACheckpoint) {
  CheckScript(Checkpointing(), {{}, {Change(1), FlushLog(), Crash()}}, kNoOtherCrash);
}

TEST(CheckpointTest, RecoveryStartsAtTheLatestCheckpoint) {
  CheckScript(Checkpointing(), {{}, {Checkpoint(), Crash()}}, kNoOtherCrash);
  CheckScript(Checkpointing(),
              {{},
               {Change(1), Change(2), Checkpoint(), Change(3), Checkpoint(), Change(1), FlushLog(),
                Crash()}},
              kNoOtherCrash);
}

TEST(CheckpointTest, KeepsTheLogOfOpenTransactions) {
  CheckScript(Checkpointing(),
              {{},
               {Change(1), Begin(2), Begin(1), Change(2), Checkpoint(), Commit(2), Checkpoint(),
                Commit(1), Checkpoint(), Crash()}},
              kNoOtherCrash);
}

TEST(CheckpointTest, CoversPagesThatWereEvicted) {
  CheckScript(Checkpointing(), {{}, {Change(1), Evict(1), Checkpoint(), Crash()}}, kNoOtherCrash);
}

TEST(CheckpointTest, ACrashAtEveryPoint) {
  CheckScript(Checkpointing(),
              {{}, {Change(1), Change(2, 3), Checkpoint(), Change(1), Checkpoint()}}, kEveryCrash);
}

TEST(CheckpointTest, OthersChangePagesMeanwhile) {
  for (const int meanwhile : {1, 2, int{kChangeAndEvict1}}) {
    CheckInterrupted({Change(1)}, meanwhile);
  }
}

TEST(CheckpointTest, TransactionsComeAndGoMeanwhile) {
  CheckInterrupted({Change(1)}, kBegin2);
  CheckInterrupted({Begin(1), Change(1)}, kCommit1);
}

TEST(CheckpointTest, PassesOnFailures) {
  for (const Io io : {kLogWrite, kLogSync, kPageWrite, kPageSync}) {
    CheckScript(Checkpointing(),
                {{}, {Checkpoint(), Change(1), FlushLog(), FailNext(io), Checkpoint()}},
                kNoOtherCrash);
  }
  CheckUnreadableCheckpoint();
}

TEST(CheckpointTest, ACrashDuringRecovery) {
  CheckScript(Checkpointing(), {{}, {Change(1), Evict(1), Checkpoint(3, 2), Checkpoint()}},
              kEveryTwoCrashes);
}

TEST(CheckpointTest, RandomHistories) {
  CheckRandomScripts(Checkpointing(), 40, RandomCheckpoints, kEveryCrash);
  CheckRandomScripts(Checkpointing(), 2, RandomCheckpoints, kEveryTwoCrashes);
}

}  // namespace tuff::grading::logged_pages
