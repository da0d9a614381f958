#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "common/error.h"
#include "recovery/page_store.h"

namespace tuff::examples {

/// All that a page of a MemoryStore holds is its kind and this number.
inline constexpr Field<int64_t> kNumberField{8};
inline constexpr PageKind kKindOfPage = PageKind::kHeap;

enum class Transfer { kRead, kWrite };

/// Takes the place of a disk. It has no lock, so ThreadSanitizer sees two transfers of one page.
class MemoryStore final : public PageStore {
 public:
  /// Called at the start of each transfer. It may count it, delay it, or throw to make it fail.
  using Watcher = std::function<void(Transfer, page_id_t)>;

  /// It has the pages 1 to `pages`, and room for `spare` more.
  MemoryStore(page_id_t pages, page_id_t spare, Watcher watcher)
      : pages_(pages), numbers_(size_t{1} + pages + spare), watcher_(std::move(watcher)) {
    for (page_id_t page_id = 1; page_id <= pages; ++page_id) {
      numbers_[page_id] = FirstNumberOf(page_id);
    }
  }

  /// What one of the pages that the store began with holds, until it is written.
  static int64_t FirstNumberOf(page_id_t page_id) { return int64_t{10} * page_id; }

  /// Nothing if the page is new, and has not been written yet.
  std::optional<int64_t> NumberOf(page_id_t page_id) const { return numbers_.at(page_id); }

  FileHeader GetHeader() const override { return {pages_ + 1, kNoPage, ""}; }

  void ReadPage(page_id_t page_id, char* page) override {
    RequireRoomFor(page_id);
    watcher_(Transfer::kRead, page_id);
    const std::optional<int64_t> number = numbers_[page_id];
    if (!number) {
      throw Error(ErrorCode::kCorruption, "page {} is read, but was never written", page_id);
    }
    std::fill_n(page, kPageSize, '\0');
    kPageKindField.Set(page, kKindOfPage);
    kNumberField.Set(page, *number);
  }

  void WritePage(page_id_t page_id, const char* page) override {
    RequireRoomFor(page_id);
    const int64_t number = kNumberField.Get(page);
    watcher_(Transfer::kWrite, page_id);
    numbers_[page_id] = number;
  }

 private:
  void RequireRoomFor(page_id_t page_id) const {
    if (page_id == kNoPage || page_id >= numbers_.size()) {
      throw Error(ErrorCode::kCorruption, "the store has no page {}", page_id);
    }
  }

  page_id_t pages_;
  std::vector<std::optional<int64_t>> numbers_;
  Watcher watcher_;
};

}  // namespace tuff::examples
