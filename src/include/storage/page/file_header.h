#pragma once

#include <string>
#include <string_view>

#include "storage/page/page.h"

namespace tuff {

/// Page 0 of a database file:
///
///   | magic (16) | format version (4) | page count (4) | first free page (4) |
///   | commit record length (4) | commit record ...                           |
struct FileHeader {
  static constexpr size_t kMaxCommitRecordSize = kPageEnd - 32;

  page_id_t page_count = 1;  ///< Including this one.
  page_id_t first_free_page = kNoPage;
  std::string commit_record;  ///< Written and read by TransactionManager; empty in a new file.

  /// Throws kCorruption, naming `path`, unless `page` starts as a database of this format does.
  static void CheckFormat(const char* page, std::string_view path);

  static FileHeader Decode(const char* page);
  void Encode(char* page) const;
};

}  // namespace tuff
