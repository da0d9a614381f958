#pragma once

#include <map>
#include <memory>

#include "recovery/log_writer.h"
#include "storage/disk/disk_manager.h"
#include "sync/mutex.h"

namespace tuff {

using PageImages = std::map<page_id_t, PageBytes>;

/// The database file, and in front of it the *held* pages: those that should be in the file, but
/// are only in memory. Recovery leaves its pages here, and so does a write that fails. So a disk
/// that takes no writes never stops a reader.
///
/// One thread at a time may write, and any number may read meanwhile.
class PageFile {
 public:
  explicit PageFile(std::unique_ptr<File> file) : disk_(std::move(file)) {}

  DiskManager& GetDisk() { return disk_; }
  const DiskManager& GetDisk() const { return disk_; }

  void Read(page_id_t page_id, char* page) const;
  /// Writes the page by the write-ahead rule, and holds it if that fails.
  void WriteOrHold(LogWriter* log, page_id_t page_id, const char* page);

  void Hold(page_id_t page_id, const char* page);
  /// Holds those of the pages that are not held already.
  void HoldMissing(PageImages pages);
  bool HasHeldPages() const;
  /// Throws if one of them still cannot be written.
  void WriteHeldPages(LogWriter* log);

 private:
  void Write(LogWriter* log, page_id_t page_id, const char* page);

  DiskManager disk_;
  /// Keeps readers out while `held_` changes. It is never held during I/O.
  mutable Mutex mutex_;
  PageImages held_;
};

}  // namespace tuff
