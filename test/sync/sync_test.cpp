// The types of sync/ on real threads. test/harness/scripts_test.cpp has them under a scheduler.

#include <gtest/gtest.h>

#include <thread>
#include <vector>

#include "sync/atomic.h"
#include "sync/condition_variable.h"
#include "sync/latch.h"

namespace tuff {
namespace {

constexpr int kThreads = 3;
constexpr int kTurns = 200;

template <typename Work>
void OnEachThread(const Work& work) {
  std::vector<std::jthread> threads(kThreads);
  for (int thread = 0; thread < kThreads; ++thread) {
    threads[thread] = std::jthread([&, thread] {
      for (int turn = 0; turn < kTurns; ++turn) {
        work(thread);
      }
    });
  }
}

TEST(SyncTest, ThreadsTakeTurnsOnACondition) {
  Mutex mutex;
  ConditionVariable changed;
  int turns = 0;
  OnEachThread([&](int thread) {
    std::unique_lock lock(mutex);
    while (turns % kThreads != thread) {
      changed.Wait(lock);
    }
    ++turns;
    changed.NotifyAll();
  });
  EXPECT_EQ(turns, kThreads * kTurns);
}

TEST(SyncTest, AReaderSeesNoHalfOfAWrite) {
  Latch latch;
  int first = 0;
  int second = 0;
  OnEachThread([&](int /*thread*/) {
    latch.Lock();
    ++first;
    std::this_thread::yield();
    ++second;
    latch.Unlock();
    latch.LockShared();
    EXPECT_EQ(first, second);
    latch.UnlockShared();
  });
  EXPECT_EQ(second, kThreads * kTurns);
}

TEST(SyncTest, AnAtomicReturnsTheValueBeforeEachChange) {
  Atomic<int> number = 5;
  EXPECT_EQ(number.FetchAdd(2), 5);
  EXPECT_EQ(number.FetchSub(3), 7);
  EXPECT_EQ(number.Exchange(9), 4);
  EXPECT_FALSE(number.CompareExchange(4, 1));
  EXPECT_TRUE(number.CompareExchange(9, 1));
  EXPECT_EQ(number.Load(), 1);
}

}  // namespace
}  // namespace tuff
