#include "grading/extensions/buffer/replacers.h"

namespace tuff::grading::replacers {

TEST(ClockTest, GoesRoundTheFrames) {
  CheckScript(Clock(), {{3}, {Load(0), Load(1), Load(2), Evict(), Evict(), Evict(), Evict()}});
}

TEST(ClockTest, GivesAUsedFrameASecondChance) {
  CheckScript(Clock(), {{3}, {Load(0), Load(1), Load(2), Evict(), Hit(1), Evict(), Evict()}});
}

TEST(ClockTest, ALoadMarksTheFrame) {
  CheckScript(Clock(), {{3}, {Load(0), Load(1), Load(2), Evict(), Load(1), Evict(), Evict()}});
}

TEST(ClockTest, SkipsPinnedFramesAndLeavesTheirMarks) {
  CheckScript(Clock(), {{3}, {Load(0), Load(1), Load(2), Evict({0}), Evict({1}), Evict()}});
  CheckScript(Clock(), {{3}, {Load(0), Load(1), Load(2), Choose({1}), Choose(), Choose()}});
}

TEST(ClockTest, FindsNothingOnlyIfAllArePinned) {
  CheckScript(Clock(), {{2}, {Load(0), Load(1), Evict({0, 1}), Evict(), Evict({1})}});
  CheckScript(Clock(), {{3}, {Load(0), Load(1), Load(2), Evict(), Evict({0, 1, 2}), Evict()}});
}

TEST(ClockTest, IgnoresFramesThatNeverHadAPage) {
  CheckScript(Clock(), {{4}, {Evict(), Load(3), Load(1), Evict(), Evict(), Evict({1, 3})}});
}

TEST(ClockTest, AVictimStillTakesPart) {
  CheckScript(Clock(), {{2}, {Load(0), Load(1), Choose(), Choose(), Choose(), Hit(1), Choose()}});
}

TEST(ClockTest, RandomCalls) {
  CheckAtRandom(Clock());
  CheckIndependence(MakeClockReplacer);
}

TEST(ClockTest, IsAsCheapInALargePool) {
  CheckScript(Clock(), {{2}, {Load(0), Load(1), Evict(), Evict()}});
  CheckCostOfHits(MakeClockReplacer);
  CheckCostOfEvictions(MakeClockReplacer);
}

}  // namespace tuff::grading::replacers
