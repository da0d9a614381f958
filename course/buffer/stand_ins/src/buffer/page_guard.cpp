// A stand-in for task page_guard of the assignment `buffer`. It uses no page's latch. Only one
// thread at a time can have any guards at all.
//
// That cannot deadlock, since a thread with a guard waits for no lock whose holder may want a
// guard. The engine takes the write latch and a tree's mutex first, and has no guard while it waits
// for another transaction.
//
// The scheduler of a test is told which latch a real guard would hold, and does the rest.

#include "buffer/page_guard.h"

#include <utility>

namespace tuff {
namespace stand_in {

/// Held by the thread that has guards.
Latch every_page;
thread_local int guards_of_thread = 0;

/// Returns what `slot` held. Every function of a guard comes down to this.
PagePin Trade(PagePin* slot, PagePin incoming, bool writes = false) {
  const auto is_ours = [&](SyncAction action) {
    return incoming.GetFrame() != nullptr && !Schedule(action, &incoming.GetFrame()->GetLatch());
  };
  if (is_ours(writes ? SyncAction::kLock : SyncAction::kLockShared) && guards_of_thread++ == 0) {
    every_page.Lock();
  }
  std::swap(*slot, incoming);
  if (is_ours(writes ? SyncAction::kUnlock : SyncAction::kUnlockShared) &&
      --guards_of_thread == 0) {
    every_page.Unlock();
  }
  return incoming;
}

}  // namespace stand_in

using stand_in::Trade;

ReadPageGuard::ReadPageGuard(PagePin pin) { Trade(&pin_, std::move(pin)); }
ReadPageGuard::ReadPageGuard(ReadPageGuard&& other) noexcept { std::swap(pin_, other.pin_); }
ReadPageGuard::~ReadPageGuard() { Trade(&pin_, {}); }
void ReadPageGuard::Release() { Trade(&pin_, {}); }
PagePin ReadPageGuard::Unlatch() && { return Trade(&pin_, {}); }

ReadPageGuard& ReadPageGuard::operator=(ReadPageGuard&& other) noexcept {
  ReadPageGuard leaving(std::move(other));
  std::swap(pin_, leaving.pin_);
  return *this;
}

WritePageGuard::WritePageGuard(PagePin pin) { Trade(&pin_, std::move(pin), true); }
WritePageGuard::WritePageGuard(WritePageGuard&& other) noexcept { std::swap(pin_, other.pin_); }
WritePageGuard::~WritePageGuard() { Trade(&pin_, {}, true); }
void WritePageGuard::Release() { Trade(&pin_, {}, true); }

WritePageGuard& WritePageGuard::operator=(WritePageGuard&& other) noexcept {
  WritePageGuard leaving(std::move(other));
  std::swap(pin_, leaving.pin_);
  return *this;
}

char* WritePageGuard::MutableData() {
  Frame& changed = *pin_.GetFrame();
  changed.MarkDirty();
  return changed.Data();
}

}  // namespace tuff
