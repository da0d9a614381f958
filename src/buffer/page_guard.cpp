#include "buffer/page_guard.h"

#include <utility>

namespace tuff {

ReadPageGuard::ReadPageGuard(PagePin pin) {
  // BEGIN SOLUTION(page_guard)
  pin_ = std::move(pin);
  pin_.GetFrame()->GetLatch().LockShared();
  // END SOLUTION
}

ReadPageGuard::ReadPageGuard(ReadPageGuard&& other) noexcept {
  // BEGIN SOLUTION(page_guard)
  pin_ = std::move(other.pin_);  // Whoever has the pin has the latch.
  // END SOLUTION
}

ReadPageGuard& ReadPageGuard::operator=(ReadPageGuard&& other) noexcept {
  // BEGIN SOLUTION(page_guard)
  if (this != &other) {
    Release();
    pin_ = std::move(other.pin_);
  }
  // END SOLUTION
  return *this;
}

ReadPageGuard::~ReadPageGuard() {
  // BEGIN SOLUTION(page_guard)
  Release();
  // END SOLUTION
}

void ReadPageGuard::Release() {
  // BEGIN SOLUTION(page_guard)
  if (Frame* frame = pin_.GetFrame()) {
    frame->GetLatch().UnlockShared();
    pin_.Release();
  }
  // END SOLUTION
}

PagePin ReadPageGuard::Unlatch() && {
  // BEGIN SOLUTION(page_guard)
  pin_.GetFrame()->GetLatch().UnlockShared();
  return std::move(pin_);
  // END SOLUTION
}

WritePageGuard::WritePageGuard(PagePin pin) {
  // BEGIN SOLUTION(page_guard)
  pin_ = std::move(pin);
  pin_.GetFrame()->GetLatch().Lock();
  // END SOLUTION
}

WritePageGuard::WritePageGuard(WritePageGuard&& other) noexcept {
  // BEGIN SOLUTION(page_guard)
  pin_ = std::move(other.pin_);
  // END SOLUTION
}

WritePageGuard& WritePageGuard::operator=(WritePageGuard&& other) noexcept {
  // BEGIN SOLUTION(page_guard)
  if (this != &other) {
    Release();
    pin_ = std::move(other.pin_);
  }
  // END SOLUTION
  return *this;
}

WritePageGuard::~WritePageGuard() {
  // BEGIN SOLUTION(page_guard)
  Release();
  // END SOLUTION
}

char* WritePageGuard::MutableData() {
  // BEGIN SOLUTION(page_guard)
  pin_.GetFrame()->MarkDirty();
  return pin_.GetFrame()->Data();
  // END SOLUTION
}

void WritePageGuard::Release() {
  // BEGIN SOLUTION(page_guard)
  if (Frame* frame = pin_.GetFrame()) {
    frame->GetLatch().Unlock();
    pin_.Release();
  }
  // END SOLUTION
}

}  // namespace tuff
