#include "grading/extensions/buffer/pools.h"

// Each script is {{frames}, {what happens first}, {{thread 1}, {thread 2}, ...}}. After the threads
// have ended, each page that was used is read once more.
//
// The tests on Pool() ask only that the pool is safe. Those on ParallelPool() also ask that no call
// waits for the I/O of a page that it does not need.

namespace tuff::grading::pools {

TEST(ConcurrentPoolTest, TwoThreadsShareAPage) {
  CheckScript(Pool(), {{2}, {Read(1)}, {{Change(1)}, {Change(1)}}});
  CheckScript(Pool(), {{2}, {}, {{Change(1)}, {Change(1)}}});
}

TEST(ConcurrentPoolTest, TwoMissesGetTwoFrames) {
  CheckScript(Pool(), {{2}, {}, {{Read(1)}, {Create(6)}}});
  CheckScript(Pool(), {{2}, {Change(1), Read(2)}, {{Read(3)}, {Read(4)}}});
  CheckScript(Pool(), {{1}, {Change(1)}, {{Read(2)}, {Read(3)}}});
}

TEST(ConcurrentPoolTest, AHitRacesWithEviction) {
  CheckScript(Pool(), {{1}, {Read(1)}, {{Read(2)}, {Change(1)}}});
  CheckScript(Pool(), {{2}, {Read(1), Read(2)}, {{Read(3)}, {Change(1)}}});
  CheckScript(Pool(), {{2}, {Change(1), Read(2)}, {{Read(3)}, {Change(1)}}});
  CheckScript(Pool(), {{2}, {Change(1), Change(2)}, {{Read(3)}, {Read(3)}}});
}

TEST(ConcurrentPoolTest, AFlushRacesWithAWriter) {
  CheckScript(Pool(), {{2}, {Change(1)}, {{Flush(1)}, {Change(1)}}});
  CheckScript(Pool(), {{2}, {Change(1)}, {{Flush(1)}, {ChangeAndFetch(1, 2)}}});
}

TEST(ConcurrentPoolTest, AFlushRacesWithOtherWrites) {
  CheckScript(Pool(), {{2}, {Change(1)}, {{Flush(1)}, {FlushAll()}}});
  CheckScript(Pool(), {{2}, {Change(1), Pin(2)}, {{Flush(1)}, {Read(3)}}});
  CheckScript(Pool(), {{2}, {Change(1), Read(2)}, {{Change(3)}, {FlushAll(), Flush(3)}}});
}

TEST(ConcurrentPoolTest, AHitDoesNotWaitForAnotherPage) {
  CheckScript(ParallelPool(), {{2}, {Read(1)}, {{Read(2)}, {Read(1)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), Pin(2)}, {{Create(6)}, {Read(2)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), Read(2)}, {{Flush(1)}, {Read(2)}}});
}

TEST(ConcurrentPoolTest, TwoMissesDoNotWaitForEachOther) {
  CheckScript(ParallelPool(), {{2}, {}, {{Read(1)}, {Read(2)}}});
  CheckScript(ParallelPool(), {{1}, {}, {{Read(1)}, {Read(2)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), Change(2)}, {{Read(3)}, {Read(4)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), Change(2)}, {{Flush(1)}, {Flush(2)}}});
}

TEST(ConcurrentPoolTest, ThreadsThatWaitForAPageHoldUpNobody) {
  CheckScript(ParallelPool(), {{3}, {Read(2)}, {{Read(1)}, {Read(1)}, {Read(2)}}});
  CheckScript(ParallelPool(), {{3}, {}, {{Read(1)}, {Read(1)}, {Read(1)}}});
}

TEST(ConcurrentPoolTest, AFailureStaysInItsOwnCall) {
  CheckScript(ParallelPool(), {{2}, {Read(2), FailRead(1)}, {{Read(1)}, {Read(1), Read(2)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), Read(2), FailWrite(1)}, {{Read(3)}, {Read(1)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), Read(2), FailWrite(1)}, {{Read(3)}, {Read(3)}}});
  CheckScript(ParallelPool(), {{2}, {Change(1), FailWrite(1)}, {{Flush(1)}, {Flush(1)}}});
}

TEST(ConcurrentPoolTest, RandomThreads) {
  CheckRandomScripts(ParallelPool(), 40,
                     [](Choices& choices) { return RandomThreads(choices, Faults::kNone); });
}

TEST(ConcurrentPoolTest, RandomThreadsOnAStoreThatFails) {
  CheckRandomScripts(ParallelPool(), 40,
                     [](Choices& choices) { return RandomThreads(choices, Faults::kSome); });
}

}  // namespace tuff::grading::pools
