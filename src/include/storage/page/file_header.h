#pragma once

#include <string>
#include <string_view>

#include "storage/page/page.h"

namespace tuff {

/// What a database file starts with.
inline constexpr std::string_view kFileMagic{"Tuff database\n\0\0", 16};

/// The version of the database and log formats, which docs/file-format.md describes.
inline constexpr uint32_t kFormatVersion = 2;

/// All that a database holds besides its pages. While there is a log, that has it, and closing
/// writes it to page 0.
struct FileHeader {
  page_id_t page_count = 1;  ///< Including page 0.
  page_id_t first_free_page = kNoPage;
  std::string commit_record{};  ///< An encoded CommitRecord; empty in a new file.
  lsn_t next_lsn = kFirstLsn;   ///< Higher than the LSN of every page.

  bool operator==(const FileHeader&) const = default;
};

}  // namespace tuff
