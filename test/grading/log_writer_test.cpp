#include "grading/extensions/recovery/writers.h"

// Each script is {{bytes that the log has already}, {what happens first}, {{thread 1}, ...}}. When
// Write or Flush returns, the test looks at what a kill or a power cut would leave of the file.

namespace tuff::grading::writers {

TEST(LogWriterTest, GivesEachRecordItsPosition) {
  CheckScript(Writer(), {{0}, {Append(), Append(5), Append(), Ask()}});
  CheckScript(Writer(), {{9}, {Ask(), Append(), Ask()}});
}

TEST(LogWriterTest, FlushMakesRecordsDurable) {
  CheckScript(Writer(), {{0}, {Append(), Flush(1), Ask(), Append(), Append(500), Flush(3), Ask()}});
  CheckScript(Writer(), {{9}, {Append(), Append(), Flush(0, kFarBeyond), Commit(), Ask()}});
}

TEST(LogWriterTest, WriteDoesNotSync) {
  CheckScript(Writer(), {{0}, {Append(), Write(1), Ask(), Flush(1), Ask(), Post(), Commit()}});
}

TEST(LogWriterTest, DoesNoWorkTwice) {
  CheckScript(Writer(), {{0}, {Flush(0, kFarBeyond), Commit(), Flush(1), Flush(0, kFarBeyond)}});
  CheckScript(Writer(), {{0}, {Commit(), Append(), Flush(1), Write(1), Flush(2, kJustBelow)}});
  CheckScript(Writer(), {{9}, {Post(), Append(), Write(1), Flush(1, kJustBelow)}});
}

TEST(LogWriterTest, AFailureLosesNoRecord) {
  CheckScript(Writer(), {{0}, {Append(), FailWrite(), Flush(1), Ask(), Append(), Flush(2)}});
  CheckScript(Writer(), {{0}, {Commit(), FailSync(), Commit(), Ask(), Flush(1), Flush(2)}});
}

TEST(LogWriterTest, RandomCalls) { CheckRandomScripts(Writer(), 100, RandomCalls); }

TEST(LogWriterTest, ThreadsShareTheLog) {
  CheckScript(Writer(), {{0}, {}, {{Append()}, {Append(), Ask()}}});
  CheckScript(Writer(), {{0}, {}, {{Commit()}, {Commit()}}});
  CheckScript(Writer(), {{0}, {Append()}, {{Post()}, {Flush(1), Ask()}}});
}

TEST(LogWriterTest, AppendDoesNotWaitForTheDisk) {
  CheckScript(GroupWriter(), {{0}, {Append()}, {{Flush(1)}, {Append(), Ask()}}});
  CheckScript(GroupWriter(), {{0}, {Append()}, {{Write(1)}, {Commit()}}});
}

TEST(LogWriterTest, OneSyncServesAGroup) {
  CheckScript(GroupWriter(), {{0}, {Append(), Write(1), Append(), Flush(1)}});
  CheckScript(GroupWriter(), {{0}, {Append(), Append()}, {{Flush(1)}, {Flush(2)}}});
  CheckScript(GroupWriter(), {{0}, {Append()}, {{Flush(1)}, {Commit()}, {Commit()}}});
}

TEST(LogWriterTest, AFailureStaysInItsOwnCall) {
  CheckScript(GroupWriter(), {{0}, {FailWrite()}, {{Commit()}, {Commit()}}});
  CheckScript(GroupWriter(), {{0}, {Append(), FailSync()}, {{Flush(1)}, {Flush(1)}}});
}

TEST(LogWriterTest, RandomThreads) { CheckRandomScripts(GroupWriter(), 100, RandomThreads); }

}  // namespace tuff::grading::writers
