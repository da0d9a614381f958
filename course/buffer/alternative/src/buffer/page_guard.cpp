#include "buffer/page_guard.h"

#include <utility>

namespace tuff {

ReadPageGuard::ReadPageGuard(PagePin pin) : pin_(std::move(pin)) {
  pin_.GetFrame()->GetLatch().LockShared();
}

ReadPageGuard::ReadPageGuard(ReadPageGuard&& other) noexcept : pin_(std::move(other.pin_)) {}

ReadPageGuard& ReadPageGuard::operator=(ReadPageGuard&& other) noexcept {
  if (this != &other) {
    Release();
    pin_ = std::move(other.pin_);
  }
  return *this;
}

ReadPageGuard::~ReadPageGuard() { Release(); }

void ReadPageGuard::Release() {
  if (Frame* frame = pin_.GetFrame()) {
    // The latch goes first: without the pin, the frame could get another page.
    frame->GetLatch().UnlockShared();
    pin_.Release();
  }
}

PagePin ReadPageGuard::Unlatch() && {
  pin_.GetFrame()->GetLatch().UnlockShared();
  return std::move(pin_);
}

WritePageGuard::WritePageGuard(PagePin pin) : pin_(std::move(pin)) {
  pin_.GetFrame()->GetLatch().Lock();
}

WritePageGuard::WritePageGuard(WritePageGuard&& other) noexcept : pin_(std::move(other.pin_)) {}

WritePageGuard& WritePageGuard::operator=(WritePageGuard&& other) noexcept {
  if (this != &other) {
    Release();
    pin_ = std::move(other.pin_);
  }
  return *this;
}

WritePageGuard::~WritePageGuard() { Release(); }

void WritePageGuard::Release() {
  if (Frame* frame = pin_.GetFrame()) {
    // The latch goes first: without the pin, the frame could get another page.
    frame->GetLatch().Unlock();
    pin_.Release();
  }
}

char* WritePageGuard::MutableData() {
  Frame* frame = pin_.GetFrame();
  frame->MarkDirty();
  return frame->Data();
}

}  // namespace tuff
