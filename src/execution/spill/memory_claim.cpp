#include "execution/spill/memory_claim.h"

#include "execution/run_state.h"
#include "storage/disk/work_space.h"

namespace tuff {

MemoryClaim& MemoryClaim::operator=(MemoryClaim&& other) noexcept {
  std::swap(space_, other.space_);
  std::swap(held_, other.held_);
  return *this;
}

void MemoryClaim::Release() {
  if (space_ != nullptr) {
    space_->Release(std::exchange(held_, 0));
  }
}

bool MemoryClaim::TryGrow(size_t bytes) {
  if (space_ == nullptr && (space_ = RunState::CurrentWorkSpace()) == nullptr) {
    return true;
  }
  held_ = space_->Claim(held_, bytes);
  return bytes <= held_;
}

}  // namespace tuff
