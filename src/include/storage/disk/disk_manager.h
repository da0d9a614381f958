#pragma once

#include <atomic>
#include <memory>
#include <optional>

#include "storage/disk/file.h"
#include "storage/page/file_header.h"

namespace tuff {

/// Names one log, from its creation to its removal. It is drawn at random.
using log_id_t = uint64_t;
inline constexpr log_id_t kNoLog = 0;

/// Reads and writes the pages of one database file, adding and verifying their checksums. It knows
/// nothing of the log but its id. Different pages may be used from different threads.
///
/// Page 0 is the header. What does not fit of the commit record follows the last page.
///
///   | magic | version | page count | first free page | record size | log id | next LSN | record
///   ... 0       16        20           24                28            32       40         48
class DiskManager {
 public:
  explicit DiskManager(std::unique_ptr<File> file) : file_(std::move(file)) {}

  const std::string& GetPath() const { return file_->GetPath(); }
  std::unique_ptr<File> TakeFile() && { return std::move(file_); }
  /// The whole pages that the file has room for.
  uint64_t SizeInPages() const { return file_->Size() / kPageSize; }
  bool IsEmpty() const { return file_->Size() == 0; }

  /// The log without which the file is not whole, or kNoLog. Nothing if page 0 is unreadable in a
  /// way that a crash could explain. Throws kCorruption if the file is not ours or has another
  /// format.
  std::optional<log_id_t> ReadLogId() const;

  /// The header, or that of a new database if the file is empty. Throws kCorruption as ReadLogId
  /// does, and if the header is damaged or the file is shorter than it says.
  FileHeader ReadHeader() const;

  /// Marks the file, durably, as not whole without this log. Its header no longer counts.
  void DependOnLog(log_id_t log_id);

  /// Makes the pages written so far durable, and then `header`. The file then needs no log.
  void WriteHeader(const FileHeader& header);

  /// Fills `page` (kPageSize bytes). Throws kCorruption if the page is missing or damaged.
  void ReadPage(page_id_t page_id, char* page) const;

  /// Writes `page` (kPageSize bytes), with a checksum in place of its last bytes.
  void WritePage(page_id_t page_id, const char* page);

  /// Takes the room for the pages from `first` up to but not including `end`, none of which is in
  /// use. Writing them then needs no more.
  void ReservePages(page_id_t first, page_id_t end);
  /// Gives back the room beyond so many pages.
  void ShrinkTo(page_id_t page_count);

  /// Makes the pages written so far durable. Once a sync has failed, the system may have dropped
  /// some of them and report success the next time. So every later one throws too.
  void Sync();
  bool HasFailed() const { return has_failed_; }

 private:
  void CheckFormat(const char* header_page) const;

  std::unique_ptr<File> file_;
  std::atomic<bool> has_failed_ = false;
};

}  // namespace tuff
