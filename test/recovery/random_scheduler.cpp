#include "recovery/random_scheduler.h"

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <thread>
#include <utility>

namespace tuff {

void RandomScheduler::Run(const std::vector<std::function<void()>>& bodies) {
  const Scope scope(this);
  threads_.clear();
  std::vector<std::jthread> real_threads;
  for (const std::function<void()>& body : bodies) {
    real_threads.emplace_back([this, &body, thread = &threads_.emplace_back()] {
      thread->turn.acquire();
      body();
      thread->has_ended = true;
      Switch();
    });
  }
  running_ = &threads_.front();
  running_->turn.release();
}

void RandomScheduler::Pause() {
  if (Current() == this) {
    Switch();
  }
}

void RandomScheduler::Perform(SyncAction action, const void* object) {
  if (action == SyncAction::kLock || action == SyncAction::kLockShared) {
    Lock(object, action == SyncAction::kLockShared);
  } else if (action == SyncAction::kUnlock) {
    holders_[object] = 0;
  } else if (action == SyncAction::kUnlockShared) {
    --holders_[object];
  } else if (action == SyncAction::kNotifyOne || action == SyncAction::kNotifyAll) {
    for (Thread& thread : threads_) {
      thread.condition = thread.condition == object ? nullptr : thread.condition;
    }
  } else if (random_.OneIn(32)) {
    Switch();
  }
}

void RandomScheduler::Wait(const void* condition, const void* mutex) {
  holders_[mutex] = 0;
  running_->condition = condition;
  Lock(mutex, /*is_shared=*/false);
}

void RandomScheduler::Lock(const void* lock, bool is_shared) {
  running_->lock = lock;
  running_->wants_shared = is_shared;
  if (!IsReady(*running_) || random_.OneIn(8)) {
    Switch();
  }
  running_->lock = nullptr;
  holders_[lock] = is_shared ? holders_[lock] + 1 : kExclusive;
}

bool RandomScheduler::IsReady(const Thread& thread) {
  const int holders = holders_[thread.lock];
  return !thread.has_ended && thread.condition == nullptr &&
         (thread.wants_shared ? holders != kExclusive : holders == 0);
}

void RandomScheduler::Switch() {
  std::vector<Thread*> ready;
  for (Thread& thread : threads_) {
    if (IsReady(thread)) {
      ready.push_back(&thread);
    }
  }
  if (ready.empty()) {
    if (!std::ranges::all_of(threads_, &Thread::has_ended)) {
      std::cerr << "deadlock: every thread that has not ended waits for another\n";
      std::abort();
    }
    return;
  }
  Thread* const caller = std::exchange(running_, random_.Pick(ready));
  if (running_ != caller) {
    const bool has_ended = caller->has_ended;
    running_->turn.release();
    if (!has_ended) {
      caller->turn.acquire();
    }
  }
}

}  // namespace tuff
