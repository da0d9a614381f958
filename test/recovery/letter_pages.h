#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "buffer/page_allocator.h"
#include "recovery/logged_page_store.h"

namespace tuff {

/// A LoggedPageStore with a pool and an allocator. Each page is filled with one letter, so that a
/// string describes them all. Destroying it without a Close leaves what a killed process would.
struct LetterPages {
  static constexpr size_t kFrames = 8;
  static constexpr uint64_t kCheckpointBytes = 32 * kPageSize;

  LetterPages(FileSystem* files, const std::string& path)
      : log(files, files->OpenExclusive(path, Access::kReadWrite), Access::kReadWrite,
            kCheckpointBytes) {}

  /// Fills the pages from 1 on, skipping those with a dot, as one atomic change.
  void Change(const std::string& letters) {
    std::vector<WritePageGuard> pages;
    for (page_id_t page_id = 1; page_id <= letters.size(); ++page_id) {
      if (letters[page_id - 1] != '.') {
        log.PrepareToChange();
        pages.push_back(page_id < pool->PageCount() ? WritePageGuard(pool->Fetch(page_id))
                                                    : allocator.Allocate(PageKind::kHeap));
      }
    }
    for (WritePageGuard& page : pages) {
      std::fill_n(page.MutableData(), kPageEnd, letters[page.GetPageId() - 1]);
      kPageKindField.Set(page.MutableData(), PageKind::kHeap);
    }
  }

  /// The same, and then a synced commit.
  void Commit(const std::string& letters) {
    Change(letters);
    log.LogCommit(1, "", /*sync=*/true, [] {});
  }

  /// It leaves out blank pages, and has a '?' for one with several letters.
  std::string Read() const {
    std::string letters;
    for (page_id_t page_id = 1; page_id < pool->PageCount(); ++page_id) {
      const ReadPageGuard page(pool->Fetch(page_id));
      const std::string_view bytes(page.Data() + 1, kPageEnd - 1);
      letters += bytes.find_first_not_of(bytes[0]) == std::string_view::npos ? bytes[0] : '?';
    }
    std::erase(letters, '\0');
    return letters;
  }

  void Close() { log.Close(""); }

  LoggedPageStore log;
  std::unique_ptr<BufferPool> pool = MakeBufferPool(&log, kFrames, MakeClockReplacer(kFrames));
  PageAllocator allocator{pool.get()};
};

}  // namespace tuff
