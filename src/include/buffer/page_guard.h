#pragma once

// A pin keeps a page in memory, and a latch keeps other threads from changing it. A guard holds
// both until it is destroyed, so that neither can be forgotten, even if an exception is thrown.
// It never holds the latch without the pin.
//
// A guard that was moved from, released or unlatched is *empty*. It holds nothing, and may only be
// destroyed, released, moved from or assigned to.

#include "buffer/page_pin.h"

namespace tuff {

/// A pin and a shared latch, for reading a page.
class ReadPageGuard {
 public:
  /// Waits until no writer has the page. `pin` is not empty.
  explicit ReadPageGuard(PagePin pin);
  /// Takes over what `other` holds, and never lets go of the latch meanwhile.
  ReadPageGuard(ReadPageGuard&& other) noexcept;
  /// The same, after giving up what this guard held. Assigning a guard to itself changes nothing.
  ReadPageGuard& operator=(ReadPageGuard&& other) noexcept;
  ~ReadPageGuard();

  page_id_t GetPageId() const { return pin_.GetPageId(); }
  const char* Data() const { return pin_.GetFrame()->Data(); }

  /// Gives up the latch and the pin now.
  void Release();
  /// Gives up the latch, and hands the pin to the caller.
  PagePin Unlatch() &&;

 private:
  PagePin pin_;
};

/// A pin and an exclusive latch, for changing a page.
class WritePageGuard {
 public:
  /// Waits until nobody else has the page's latch. `pin` is not empty.
  explicit WritePageGuard(PagePin pin);
  /// These two work as those of a ReadPageGuard do.
  WritePageGuard(WritePageGuard&& other) noexcept;
  WritePageGuard& operator=(WritePageGuard&& other) noexcept;
  ~WritePageGuard();

  page_id_t GetPageId() const { return pin_.GetPageId(); }
  const char* Data() const { return pin_.GetFrame()->Data(); }

  /// The same bytes, to change. The page is dirty from this call on, and nothing else makes it so.
  char* MutableData();

  /// Whether nobody else has the page pinned, so that its records may be moved.
  bool IsOnlyPin() const { return pin_.GetFrame()->PinCount() == 1; }

  /// Gives up the latch and the pin now.
  void Release();

 private:
  PagePin pin_;
};

}  // namespace tuff
