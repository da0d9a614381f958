#include "grading/extensions/recovery/readers.h"

// Each script is {{}, {what happens}}.

namespace tuff::grading::readers {

TEST(LogReaderTest, ReadsOneRecord) {
  CheckScript(Reader(), {{}, {Add(), Add(2), Add(), Read(1), Read(3), Read(2)}});
  CheckScript(Reader(), {{}, {Add(), Add(900), Read(2)}});
}

TEST(LogReaderTest, FindsNothingWhereNoRecordStarts) {
  CheckScript(Reader(), {{}, {Read(1), Add(1), Read(2), Read(1, 5)}});
  for (const Harm harm : {kTornEnd, kZeros, kFlippedBit, kOtherLog}) {
    CheckScript(Reader(), {{}, {Add(1), Add(), Damage(1, harm), Read(1), Read(2)}});
  }
}

TEST(LogReaderTest, ScansInOrder) {
  CheckScript(Reader(), {{}, {Scan(), Add(), Add(3), Add(), Scan(), Scan(2), Scan(4)}});
}

TEST(LogReaderTest, TheLogEndsAtTheFirstBrokenRecord) {
  for (const Harm harm : {kTornEnd, kZeros, kFlippedBit, kOtherLog}) {
    CheckScript(Reader(), {{}, {Add(), Add(1), Add(), Damage(2, harm), Scan()}});
  }
}

TEST(LogReaderTest, ReadsToTheLastByteOfTheFile) {
  for (const int left : {0, 1, 15, 16}) {
    CheckScript(Reader(), {{}, {Add(), FillFile(left), Read(2), Read(3), Scan()}});
  }
}

TEST(LogReaderTest, ScansRecordsOfAnySize) {
  CheckScript(Reader(), {{}, {Add(400), Add(400), Add(), Add(999), Add(999), Add(), Scan()}});
  CheckManySmallRecords();
}

TEST(LogReaderTest, DoesNotTrustAHeader) {
  CheckScript(Reader(), {{}, {Add(), Add(), Damage(2, kHugeSize), Read(2), Scan()}});
}

TEST(LogReaderTest, RandomLogs) { CheckRandomScripts(Reader(), 60, RandomLog); }

TEST(LogReaderTest, ReadsInLargePieces) { CheckReadsOfAScan(); }

TEST(LogReaderTest, ReadsLittleMoreThanItNeeds) {
  CheckReadsOfOneRecord();
  CheckReadAhead();
  CheckMemoryOfAScan();
}

}  // namespace tuff::grading::readers
