#pragma once

// A pin keeps a page in memory; a latch keeps other threads from changing it. Each of these classes
// holds its pin and latch from construction to destruction, so neither can be forgotten. They can
// be moved, after which the source may only be destroyed or assigned to.

#include <memory>

#include "common/ids.h"

namespace tuff {

class BufferPool;
struct Frame;

/// A pin alone. While it lasts, bytes that were read under a latch stay where they are, because
/// whoever would move them first checks WritePageGuard::IsOnlyPin.
class PagePin {
 public:
  page_id_t GetPageId() const;
  /// One more pin on the same page.
  PagePin Copy() const;

 private:
  friend class BufferPool;
  friend class ReadPageGuard;
  friend class WritePageGuard;

  struct Unpin {
    void operator()(Frame* frame) const;
  };

  explicit PagePin(Frame* pinned) : frame_(pinned) {}

  std::unique_ptr<Frame, Unpin> frame_;
};

/// A pin and a shared latch.
class ReadPageGuard {
 public:
  explicit ReadPageGuard(PagePin pin);
  ReadPageGuard(ReadPageGuard&&) noexcept = default;
  ReadPageGuard& operator=(ReadPageGuard&& other) noexcept;
  ~ReadPageGuard() = default;

  page_id_t GetPageId() const { return pin_.GetPageId(); }
  const char* Data() const { return data_; }

  /// Gives up the latch and keeps the pin.
  PagePin Unlatch() &&;

 private:
  struct Unlock {
    void operator()(Frame* frame) const;
  };

  // In this order, so that the latch is released before the pin.
  PagePin pin_;
  std::unique_ptr<Frame, Unlock> latch_;
  const char* data_;
};

/// A pin and an exclusive latch.
class WritePageGuard {
 public:
  WritePageGuard(BufferPool* pool, PagePin pin);
  WritePageGuard(WritePageGuard&&) noexcept = default;
  WritePageGuard& operator=(WritePageGuard&& other) noexcept;
  ~WritePageGuard() = default;

  page_id_t GetPageId() const { return pin_.GetPageId(); }
  const char* Data() const { return data_; }

  /// The same bytes, to change. The page will be written back to the file.
  char* MutableData();

  /// Whether nobody else has the page pinned, so that its records may be moved.
  bool IsOnlyPin() const;

 private:
  struct Unlock {
    void operator()(Frame* frame) const;
  };

  BufferPool* pool_;
  PagePin pin_;
  std::unique_ptr<Frame, Unlock> latch_;
  char* data_;
  bool marked_dirty_ = false;
};

}  // namespace tuff
