#include "concurrency/lock_manager.h"

#include <algorithm>
#include <chrono>
#include <set>

#include "concurrency/conflict.h"
#include "concurrency/transaction.h"

namespace tuff {
namespace {

/// A signal handler can set a flag but cannot wake a thread, so a waiter looks this often.
constexpr std::chrono::milliseconds kCancelPollInterval{20};

}  // namespace

void LockManager::Acquire(Transaction* txn, Lock* lock, LockMode mode, WriteLatch* latch) {
  std::vector<Lock::Request>& queue = lock->queue_;
  const auto is_own = [&](const Lock::Request& request) { return request.txn == txn; };
  const auto held = std::find_if(queue.begin(), queue.end(), is_own);
  if (held != queue.end() && held->mode >= mode) {
    return;
  }
  const bool is_upgrade = held != queue.end();

  queue.push_back({txn, mode, false});
  try {
    for (std::vector<Transaction*> ahead; !(ahead = BlockersOf(txn, *lock, mode)).empty();) {
      Wait(txn, std::move(ahead), latch);
    }
    if (lock->last_redefined_ > txn->commits_seen_) {
      throw Conflict(Conflict::kStaleSnapshot, "a definition that this needs");
    }
  } catch (const Error&) {
    std::erase_if(queue, [&](const Lock::Request& r) { return is_own(r) && !r.granted; });
    WakeWaitersFor(txn);
    throw;
  }

  std::erase_if(queue, is_own);
  // The lock is kept even if the snapshot is too old, so that a second try is not overtaken again.
  const bool is_stale = mode == LockMode::kRedefine && lock->last_written_ > txn->commits_seen_;
  queue.push_back({txn, is_stale ? LockMode::kExclusive : mode, true});
  if (!is_upgrade) {
    txn->locks_.push_back(lock);
  }
  if (is_stale) {
    throw Conflict(Conflict::kStaleSnapshot, "what this redefines");
  }
}

void LockManager::Wait(Transaction* txn, std::vector<Transaction*> blockers, WriteLatch* latch) {
  if (LeadsBackTo(txn, blockers)) {
    throw Conflict(Conflict::kDeadlock);
  }
  waits_for_[txn] = std::move(blockers);
  txn->ShowWaiting(true);
  while (waits_for_.contains(txn) && !txn->IsCancelled()) {
    wait_ended_.wait_for(*latch, kCancelPollInterval);
  }
  waits_for_.erase(txn);
  txn->ShowWaiting(false);
  txn->ThrowIfCancelled();
}

void LockManager::WakeWaitersFor(const Transaction* txn) {
  for (auto wait = waits_for_.begin(); wait != waits_for_.end();) {
    if (std::find(wait->second.begin(), wait->second.end(), txn) == wait->second.end()) {
      ++wait;
      continue;
    }
    // Cleared here and not by the waiter, so that it is right as soon as this call returns.
    wait->first->ShowWaiting(false);
    wait = waits_for_.erase(wait);
  }
  wait_ended_.notify_all();
}

void LockManager::ReleaseAll(Transaction* txn, uint64_t commit) {
  for (Lock* lock : txn->locks_) {
    const auto held = std::find_if(lock->queue_.begin(), lock->queue_.end(),
                                   [&](const Lock::Request& r) { return r.txn == txn; });
    lock->last_written_ = std::max(lock->last_written_, commit);
    if (held->mode == LockMode::kRedefine) {
      lock->last_redefined_ = std::max(lock->last_redefined_, commit);
    }
    lock->queue_.erase(held);
  }
  txn->locks_.clear();
  WakeWaitersFor(txn);
}

void LockManager::ForgetNames(uint64_t seen_by_all) {
  std::erase_if(names_, [&](const auto& name_and_lock) {
    const Lock& lock = name_and_lock.second;
    return lock.queue_.empty() && lock.last_written_ <= seen_by_all;
  });
}

std::vector<Transaction*> LockManager::BlockersOf(const Transaction* txn, const Lock& lock,
                                                  LockMode mode) {
  // A newcomer waits behind earlier requests too, or a stream of writers would starve a DROP. A
  // holder does not, since those requests may be waiting for it.
  std::vector<Transaction*> blockers;
  bool heeds_waiters =
      std::none_of(lock.queue_.begin(), lock.queue_.end(),
                   [&](const Lock::Request& r) { return r.txn == txn && r.granted; });
  for (const Lock::Request& other : lock.queue_) {
    if (other.txn == txn) {
      heeds_waiters = false;
    } else if ((other.granted || heeds_waiters) &&
               std::max(mode, other.mode) != LockMode::kIntention) {
      blockers.push_back(other.txn);
    }
  }
  return blockers;
}

bool LockManager::LeadsBackTo(const Transaction* txn, std::vector<Transaction*> pending) const {
  std::set<Transaction*> visited;
  while (!pending.empty()) {
    Transaction* next = pending.back();
    pending.pop_back();
    if (next == txn) {
      return true;
    }
    if (const auto wait = waits_for_.find(next);
        wait != waits_for_.end() && visited.insert(next).second) {
      pending.insert(pending.end(), wait->second.begin(), wait->second.end());
    }
  }
  return false;
}

}  // namespace tuff
