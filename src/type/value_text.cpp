// How a Value stores text. See the layout in value.h.

#include <atomic>
#include <cstring>
#include <new>

#include "common/error.h"
#include "type/value.h"

namespace tuff {

/// A header followed, in the same allocation, by `capacity_` bytes.
class Value::SharedText {
 public:
  static SharedText* Allocate(size_t size) {
    // Rounding up lets a scan reuse one buffer for rows of similar length.
    constexpr size_t kStep = 32;
    const size_t capacity = (size + kStep - 1) / kStep * kStep;
    return new (::operator new(sizeof(SharedText) + capacity)) SharedText(capacity);
  }

  void Retain() { references_.fetch_add(1, std::memory_order_relaxed); }

  void Release() {
    if (references_.fetch_sub(1, std::memory_order_acq_rel) == 1) {
      ::operator delete(this);
    }
  }

  bool CanOverwrite(size_t size) const {
    return size <= capacity_ && references_.load(std::memory_order_acquire) == 1;
  }

  size_t Capacity() const { return capacity_; }
  char* Bytes() { return reinterpret_cast<char*>(this + 1); }

 private:
  explicit SharedText(size_t capacity) : capacity_(static_cast<uint32_t>(capacity)) {}

  std::atomic<uint32_t> references_ = 1;
  uint32_t capacity_;
};

void Value::RetainShared() const { GetShared()->Retain(); }

void Value::ReleaseShared() const { GetShared()->Release(); }

std::string_view Value::LongText() const {
  return {GetShared()->Bytes(), static_cast<uint32_t>(words_[1])};
}

size_t Value::SharedBytes() const {
  constexpr size_t kAllocatorOverhead = 8;
  return kAllocatorOverhead + sizeof(SharedText) + GetShared()->Capacity();
}

void Value::SetLongText(std::string_view text) {
  if (text.size() > kMaxTextBytes) {
    throw Error(ErrorCode::kValueTooLong, "a text of {} bytes is over the limit of {}", text.size(),
                kMaxTextBytes);
  }
  // `text` may lie inside this value, so the old contents are released last.
  if (IsLongText() && GetShared()->CanOverwrite(text.size())) {
    std::memmove(GetShared()->Bytes(), text.data(), text.size());
  } else {
    SharedText* shared = SharedText::Allocate(text.size());
    text.copy(shared->Bytes(), text.size());
    Release();
    words_[0] = std::bit_cast<uint64_t>(shared);
  }
  words_[1] = Tag(TypeId::kVarchar, kLongText) | text.size();
}

}  // namespace tuff
