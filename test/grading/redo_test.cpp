#include "grading/extensions/recovery/logged_pages.h"

// Each script is {{}, {what happens}}. The budget says which other crashes are tried.

namespace tuff::grading::logged_pages {

TEST(RedoTest, RepeatsHistory) {
  CheckScript(Redoing(), {{}, {Crash()}}, kNoOtherCrash);
  CheckScript(Redoing(), {{}, {Change(1), Change(2), Change(1), FlushLog(), Change(2), Crash()}},
              kNoOtherCrash);
}

TEST(RedoTest, SkipsWhatTheFileHas) {
  CheckScript(Redoing(), {{}, {Change(1), Change(1), Evict(1), Crash(CrashKind::kKill)}},
              kNoOtherCrash);
  CheckScript(Redoing(),
              {{}, {Change(1), Evict(1), Change(1), FlushLog(), Crash(CrashKind::kKill)}},
              kNoOtherCrash);
}

TEST(RedoTest, EachPageOfARecordDecidesForItself) {
  for (const int page : {1, 2}) {
    CheckScript(Redoing(), {{}, {Change(1, 2), Evict(page), Crash(CrashKind::kKill)}},
                kNoOtherCrash);
  }
}

TEST(RedoTest, StartsAtTheRedoPoint) {
  CheckScript(Redoing(), {{}, {Change(1), Change(2), SaveAll(), Change(2), FlushLog(), Crash()}},
              kNoOtherCrash);
  CheckDeltaOnAGoodPage();
}

TEST(RedoTest, RepeatsRecordsOfEveryType) { CheckChangesInOtherRecords(); }

TEST(RedoTest, MendsTornAndMissingPages) {
  CheckScript(Redoing(), {{}, {Change(3), Change(3), FlushLog(), Crash()}}, kNoOtherCrash);
  CheckScript(Redoing(), {{}, {Change(1), Change(1), Evict(1), Crash(CrashKind::kTear)}},
              kNoOtherCrash);
}

TEST(RedoTest, ReportsWhatItCannotMend) {
  CheckDeltaOnATornPage();
  CheckFailedPageRead();
}

TEST(RedoTest, ACrashAtEveryPoint) {
  CheckScript(
      Redoing(),
      {{},
       {Change(1, 2), Evict(1), Change(1), SaveAll(), Change(1, 3), Change(3), Evict(3), Evict(1)}},
      kEveryCrash);
}

TEST(RedoTest, ACrashDuringRecovery) {
  CheckScript(Redoing(), {{}, {Change(1, 3), Evict(1), Change(1, 2), Evict(2)}}, kEveryTwoCrashes);
}

TEST(RedoTest, RandomHistories) {
  CheckRandomScripts(Redoing(), 60, RandomChanges, kEveryCrash);
  CheckRandomScripts(Redoing(), 4, RandomChanges, kEveryTwoCrashes);
}

}  // namespace tuff::grading::logged_pages
