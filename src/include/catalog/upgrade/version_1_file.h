#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/bytes.h"
#include "common/ids.h"
#include "storage/disk/file.h"

// Reads format version 1, which docs/file-format.md describes. The offsets are spelt out here
// again, so that the present format is free to change.
namespace tuff::version_1 {

inline constexpr size_t kPageBytes = 8192;
/// Where a page's checksum is.
inline constexpr size_t kContentBytes = 8184;

/// Part of `bytes`. Throws kCorruption if they are too few.
std::string_view Slice(std::string_view bytes, size_t offset, size_t size);

template <typename T>
T NumberAt(std::string_view bytes, size_t offset) {
  return Load<T>(Slice(bytes, offset, sizeof(T)).data());
}

/// Removes the log of the database at `real_path`, if there is one and it is in version 1.
void RemoveLog(FileSystem* files, const std::string& real_path);

/// The pages of a file as of its last commit, with those that a crash left in its log.
class PageReader {
 public:
  /// Nothing if `file` is not in version 1. Throws kCorruption if its header or log is not whole.
  /// `file` must outlive the reader.
  static std::optional<PageReader> Open(FileSystem* files, const File& file);

  page_id_t PageCount() const { return header_.page_count; }
  page_id_t GetFirstFreePage() const { return header_.first_free_page; }
  const std::string& GetCommitRecord() const { return header_.commit_record; }

  /// The page without its checksum. Throws kCorruption if it is missing or damaged.
  std::string Read(page_id_t page_id) const;

 private:
  struct Header {
    page_id_t page_count = 0;
    page_id_t first_free_page = kNoPage;
    std::string commit_record;
  };

  explicit PageReader(const File& file) : file_(&file) {}

  void ReadHeader();
  /// Follows the log to its last whole commit. Returns the log's id, if there is such a commit.
  std::optional<uint64_t> ReadLog();
  /// The commit frame at `offset` of the log, if a whole one is there.
  std::optional<std::string> ReadCommitFrame(uint64_t log_id, uint64_t offset) const;
  /// Throws if a later commit says that the log had been synced beyond `offset`.
  void RequireUnsynced(uint64_t log_id, uint64_t offset) const;

  const File* file_;
  std::unique_ptr<File> log_;
  Header header_;
  std::map<page_id_t, uint64_t> logged_pages_;  // Where in the log each one's last image is.
};

}  // namespace tuff::version_1
