#pragma once

#include "storage/disk/file.h"
#include "storage/page/file_header.h"

namespace tuff {

/// Reads and writes the pages of one database file, adding and verifying their checksums.
/// Not thread-safe: the buffer pool, its only user, calls it under a lock.
class DiskManager {
 public:
  explicit DiskManager(File file) : file_(std::move(file)) {}

  /// The header of the file, or that of a new database if the file is empty. Throws kCorruption if
  /// the file is not ours, has another format or is shorter than its header says.
  FileHeader ReadHeader() const;

  /// Makes the pages written so far durable, and then `header`.
  void WriteHeader(const FileHeader& header);

  /// Fills `page` (kPageSize bytes). Throws kCorruption if the page is missing or damaged.
  void ReadPage(page_id_t page_id, char* page) const;

  /// Writes the first kPageEnd bytes of `page`, and their checksum.
  void WritePage(page_id_t page_id, const char* page);

 private:
  File file_;
};

}  // namespace tuff
