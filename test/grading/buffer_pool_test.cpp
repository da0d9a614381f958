#include "grading/extensions/buffer/pools.h"

// The size of each script is the number of frames. After its last operation, each page that it has
// used is read once more.

namespace tuff::grading::pools {

TEST(BufferPoolTest, ReadsAPageOnlyOnce) {
  CheckScript(Pool(), {{3}, {Read(4), Read(2), Read(4), Read(5), Read(2)}});
}

TEST(BufferPoolTest, EvictsWhatTheReplacerPicks) {
  CheckScript(Pool(), {{2}, {Read(1), Read(2), Read(1), Read(3), Read(1), Read(2)}});
}

TEST(BufferPoolTest, WritesAVictimOnlyIfItIsDirty) {
  CheckScript(Pool(), {{2}, {Change(1), Read(2), Change(1), Read(3), Read(4), Read(1), Read(5)}});
}

TEST(BufferPoolTest, ANewPageIsBlankAndDirty) {
  CheckScript(Pool(), {{2}, {Create(6), Change(1), Read(2), Create(8), Change(8), Create(7)}});
}

TEST(BufferPoolTest, NeverEvictsAPinnedPage) {
  CheckScript(Pool(), {{2}, {Pin(1), Pin(1), Change(1), Read(2), Unpin(1), Read(3), Read(4)}});
}

TEST(BufferPoolTest, ThrowsIfEveryFrameIsPinned) {
  CheckScript(Pool(),
              {{2}, {Pin(1), Pin(2), Read(3), Create(6), Change(1), Unpin(2), Read(3), Create(6)}});
}

TEST(BufferPoolTest, AFlushWritesADirtyPageAndKeepsIt) {
  CheckScript(Pool(),
              {{2}, {Change(1), Change(2), Flush(1), Flush(1), Flush(3), Read(3), FlushAll()}});
  CheckScript(Pool(),
              {{2}, {Pin(1), Change(1), Pin(2), Flush(1), Change(1), FlushAll(), Flush(4)}});
}

TEST(BufferPoolTest, AFailedReadCostsNoFrame) {
  CheckScript(Pool(), {{2}, {FailRead(1), Read(1), Read(1), Read(2)}});
  CheckScript(Pool(), {{2}, {Change(1), Read(2), FailRead(3), Read(3), Read(2), Read(1), Read(3)}});
}

TEST(BufferPoolTest, AFailedWriteLosesNoChange) {
  CheckScript(Pool(),
              {{1}, {Change(1), FailWrite(1), Read(2), Read(1), FailWrite(1), Create(6), Read(2)}});
  CheckScript(Pool(), {{2}, {Change(1), FailWrite(1), Flush(1), Flush(1)}});
}

TEST(BufferPoolTest, RandomCalls) {
  CheckRandomScripts(Pool(), 100,
                     [](Choices& choices) { return RandomSequence(choices, Faults::kNone); });
}

TEST(BufferPoolTest, RandomCallsOnAStoreThatFails) {
  CheckRandomScripts(Pool(), 100,
                     [](Choices& choices) { return RandomSequence(choices, Faults::kSome); });
}

TEST(BufferPoolTest, IsAsCheapInALargePool) { CheckCostOfCalls(); }

}  // namespace tuff::grading::pools
