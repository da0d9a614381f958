#include "buffer/clock_replacer.h"

#include <gtest/gtest.h>

namespace tuff {
namespace {

std::vector<frame_id_t> NextVictims(ClockReplacer* clock, size_t count) {
  std::vector<frame_id_t> victims(count);
  for (frame_id_t& victim : victims) {
    victim = clock->ChooseVictim([](frame_id_t) { return true; }).value();
  }
  return victims;
}

TEST(ClockReplacer, GoesRoundTheFrames) {
  ClockReplacer clock(3);
  EXPECT_EQ(NextVictims(&clock, 4), (std::vector<frame_id_t>{0, 1, 2, 0}));
}

TEST(ClockReplacer, GivesAUsedFrameOneSecondChance) {
  ClockReplacer clock(3);
  clock.RecordAccess(1);
  EXPECT_EQ(NextVictims(&clock, 4), (std::vector<frame_id_t>{0, 2, 0, 1}));
}

TEST(ClockReplacer, FindsTheOnlyEvictableFrameEvenIfItWasUsed) {
  ClockReplacer clock(3);
  clock.RecordAccess(2);
  EXPECT_EQ(clock.ChooseVictim([](frame_id_t frame) { return frame == 2; }), 2);
}

TEST(ClockReplacer, FindsNothingIfNoFrameIsEvictable) {
  EXPECT_EQ(ClockReplacer(3).ChooseVictim([](frame_id_t) { return false; }), std::nullopt);
}

}  // namespace
}  // namespace tuff
