#pragma once

#include <memory>

#include "storage/disk/file.h"
#include "storage/page/file_header.h"

namespace tuff {

class LoggedPageStore;

/// Where pages are when they are not in the buffer pool. Many threads may call ReadPage and
/// WritePage at once, for different pages.
class PageStore {
 public:
  /// A store that disappears when it is closed. It has no log, and never syncs.
  static std::unique_ptr<PageStore> CreateTemporary(FileSystem* files);

  virtual ~PageStore() = default;

  /// The header as it was when the store was opened.
  virtual FileHeader GetHeader() const = 0;

  /// Fills `page` (kPageSize bytes) with what was last written. Throws kIo, or kCorruption if the
  /// page is missing or damaged. `page` may then hold anything.
  virtual void ReadPage(page_id_t page_id, char* page) = 0;

  /// If it throws, the page must be written again before it is read.
  virtual void WritePage(page_id_t page_id, const char* page) = 0;

  /// Where the changes to the pages must be logged, or null if they need not be.
  virtual LoggedPageStore* GetLog() { return nullptr; }
};

}  // namespace tuff
