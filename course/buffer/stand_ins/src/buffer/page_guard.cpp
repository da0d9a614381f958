// A stand-in for task page_guard of the assignment `buffer`. It uses no page's latch. Only one
// thread at a time can have any guards at all.
//
// That cannot deadlock, since a thread with a guard waits for no lock whose holder may want a
// guard. The engine takes the write latch and a tree's mutex first, and has no guard while it waits
// for another transaction.
//
// The threads of a test take turns on one real thread, which that mutex cannot keep apart. So their
// scheduler is told which latch a real guard would hold.

#include "buffer/page_guard.h"

#include <mutex>
#include <utility>

namespace tuff {
namespace stand_in {

/// It is locked once for each guard that is not empty.
std::recursive_mutex every_page;

/// Returns what `slot` held. Every function of a guard comes down to this.
PagePin Trade(PagePin* slot, PagePin incoming, bool writes = false) {
  if (Frame* frame = incoming.GetFrame()) {
    every_page.lock();
    Schedule(writes ? SyncAction::kLock : SyncAction::kLockShared, &frame->GetLatch());
  }
  std::swap(*slot, incoming);
  if (Frame* frame = incoming.GetFrame()) {
    Schedule(writes ? SyncAction::kUnlock : SyncAction::kUnlockShared, &frame->GetLatch());
    every_page.unlock();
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
