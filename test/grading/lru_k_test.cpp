#include "grading/extensions/buffer/replacers.h"

// The sizes of each script are the number of frames, and K.

namespace tuff::grading::replacers {
namespace {

std::unique_ptr<Replacer> MakeLru2(size_t frames) { return MakeLruKReplacer(frames, 2); }

}  // namespace

TEST(LruKTest, WithKOf1ItIsLeastRecentlyUsed) {
  CheckScript(LruK(), {{3, 1}, {Load(0), Load(1), Load(2), Hit(0), Evict(), Evict(), Evict()}});
}

TEST(LruKTest, APageWithFewerThanKAccessesGoesFirst) {
  CheckScript(LruK(), {{3, 2}, {Load(0), Hit(0), Load(1), Hit(1), Load(2), Evict(), Evict()}});
}

TEST(LruKTest, SuchPagesGoInTheOrderOfTheirLoads) {
  CheckScript(LruK(), {{3, 3}, {Load(2), Load(0), Load(1), Hit(2), Evict(), Evict(), Evict()}});
}

TEST(LruKTest, OtherwiseTheKthLatestAccessDecides) {
  CheckScript(LruK(), {{2, 2}, {Load(1), Load(0), Hit(0), Hit(1), Choose(), Hit(1), Choose()}});
  CheckScript(
      LruK(),
      {{2, 3}, {Load(1), Load(0), Hit(0), Hit(0), Hit(1), Hit(1), Choose(), Hit(1), Choose()}});
}

TEST(LruKTest, ANewPageStartsWithNoHistory) {
  CheckScript(LruK(), {{2, 2}, {Load(0), Hit(0), Load(1), Hit(1), Hit(1), Load(1), Choose()}});
}

TEST(LruKTest, SkipsPinnedFramesAndKeepsTheirPlaces) {
  CheckScript(LruK(), {{3, 2}, {Load(2), Load(1), Load(0), Evict({2}), Evict({0, 1, 2}), Evict()}});
  CheckScript(LruK(), {{3, 2}, {Load(0), Load(1), Hit(1), Load(2), Hit(2), Choose({0})}});
}

TEST(LruKTest, IgnoresFramesThatNeverHadAPage) {
  CheckScript(LruK(), {{4, 2}, {Evict(), Load(3), Load(1), Evict(), Evict(), Evict({1, 3})}});
}

TEST(LruKTest, AVictimStillTakesPart) {
  CheckScript(LruK(), {{2, 2}, {Load(1), Load(0), Choose(), Choose(), Hit(1), Choose()}});
}

TEST(LruKTest, RandomCalls) {
  CheckAtRandom(LruK());
  CheckIndependence(MakeLru2);
}

TEST(LruKTest, AHitIsAsCheapInALargePool) {
  CheckScript(LruK(), {{2, 2}, {Load(0), Load(1), Hit(0), Choose()}});
  CheckCostOfHits(MakeLru2);
}

TEST(LruKTest, AnEvictionIsAsCheapInALargePool) {
  CheckScript(LruK(), {{2, 2}, {Load(0), Load(1), Evict(), Evict()}});
  CheckCostOfEvictions(MakeLru2);
}

}  // namespace tuff::grading::replacers
