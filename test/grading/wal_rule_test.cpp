#include "grading/extensions/recovery/logged_pages.h"

// Each script is {{}, {what happens}}. Whenever a page is written, the test looks at what a power
// cut would leave of the log.

namespace tuff::grading::logged_pages {

TEST(WalRuleTest, LogsAChangeAndStampsThePage) {
  CheckScript(Logging(), {{}, {Change(1), Change(3)}});
  CheckScript(Logging(), {{}, {Overtake(), Change(1)}});
}

TEST(WalRuleTest, LaterChangesAreDeltas) {
  CheckScript(Logging(), {{}, {Change(2), Change(1), Change(1), Change(2), Change(2)}});
}

TEST(WalRuleTest, SeveralPagesShareARecord) {
  CheckScript(Logging(), {{}, {Change(1, 2), Change(2, 3)}});
}

TEST(WalRuleTest, LeavesOutUnchangedPages) {
  CheckScript(Logging(), {{}, {Touch(1), Touch(1, 2), Change(1), Touch(2, 1), Touch(2)}});
}

TEST(WalRuleTest, OtherRecordsNeedNoChange) { CheckScript(Logging(), {{}, {Begin(1), Commit(1)}}); }

TEST(WalRuleTest, TheLogGoesFirst) {
  CheckScript(Logging(), {{}, {Change(1), Evict(1), Change(2), WriteLog(), Evict(2)}});
}

TEST(WalRuleTest, SyncsOnlyWhatItMust) {
  CheckScript(Logging(), {{}, {Change(1), FlushLog(), Change(2), Evict(1), Evict(2)}});
}

TEST(WalRuleTest, ANewRedoPointNeedsNewImages) {
  CheckScript(Logging(),
              {{}, {Change(1), Change(2), SaveAll(), Change(1), Change(1), Change(1, 2)}});
}

TEST(WalRuleTest, PassesOnFailures) {
  for (const Io io : {kLogWrite, kLogSync, kPageWrite}) {
    CheckScript(Logging(), {{}, {Change(1), FailNext(io), Evict(1)}});
  }
}

TEST(WalRuleTest, RandomHistories) { CheckRandomScripts(Logging(), 60, RandomChanges); }

}  // namespace tuff::grading::logged_pages
