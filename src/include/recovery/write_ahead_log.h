#pragma once

// The log: how a commit becomes durable all at once.
//
// A changed page is never written over its old self in the database file. Its whole image is
// appended to the log, and a *commit frame* follows the images that belong together:
//
//   | header | page 7 | page 9 | commit | page 7 | commit | page 12 | page 9 (half) |
//
// After a crash, all up to the last good commit frame counts and nothing after it does: here page 9
// from the first commit and page 7 from the second. So recovery has nothing to undo, and a B+tree
// split that touches three pages is atomic without the tree knowing of the log.
//
// A disk may keep any subset of the writes since the last sync. A commit frame therefore holds a
// digest of its pages and of the commit before it, and counts only if all of those arrived.

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "storage/disk/disk_manager.h"

namespace tuff {

/// One log file, and where each page is in it. It is not thread-safe, except that Sync may run
/// beside any call, and const calls beside each other. docs/file-format.md has the bytes.
class WriteAheadLog {
 public:
  /// Reads nothing yet. Restart or Recover comes next.
  explicit WriteAheadLog(std::unique_ptr<File> file) : file_(std::move(file)) {}

  /// Throws kIo unless `file` is a log, or what a crash may have left of a new one.
  static void RequireReplaceable(const File& file);

  /// Forgets every frame, and begins a round with a new id at the start of the file.
  void Restart();

  /// Reads the file, and returns the header of its last whole commit, if it has one. Throws
  /// kCorruption if a commit that had been synced is damaged. Nothing may be added afterwards until
  /// a Restart, because frames of this round may lie beyond the last commit.
  std::optional<FileHeader> Recover();

  /// After Recover, writes again what is not known to be on the disk, so that the next Sync takes
  /// it there. If an earlier sync failed, the system may hold it in its cache and count it written.
  void RewriteUnsyncedCommits();

  log_id_t GetId() const { return id_; }
  /// The bytes in use. The file may be longer, from an earlier round.
  uint64_t Size() const { return end_; }

  /// Adds an image of the page. One that is not committed yet is overwritten, so a transaction
  /// takes one frame for each page however often the page is evicted. If it throws, the page must
  /// be added again before the next commit.
  void AddPage(page_id_t page_id, const char* page);

  /// Commits the pages added so far. The first `synced_size` bytes are known to be on the disk.
  void AddCommit(const FileHeader& header, uint64_t synced_size);
  bool HasUncommittedPages() const { return !uncommitted_.empty(); }

  /// The pages that have an image here, in ascending order.
  std::vector<page_id_t> ListPages() const;
  bool Contains(page_id_t page_id) const { return frames_.contains(page_id); }
  /// Reads the latest image, committed or not. Requires Contains. Throws kCorruption on damage.
  void ReadPage(page_id_t page_id, char* page) const;

  void Sync() { file_->Sync(); }
  /// Gives back the room beyond `size`. The frames must no longer be needed.
  void ShrinkTo(uint64_t size);

 private:
  struct PageFrame {
    uint64_t offset;
    uint64_t checksum;
  };
  struct Commit {
    FileHeader header;
    uint64_t digest;
    uint64_t synced_size;
  };

  uint64_t DigestOfUncommitted() const;
  /// Empty unless a page frame or a commit frame of this round starts, whole, at `offset`.
  std::optional<std::pair<page_id_t, PageFrame>> TryReadPageFrame(uint64_t offset) const;
  std::optional<Commit> TryReadCommit(uint64_t offset) const;
  /// Throws if some later commit says that the byte at `offset` had been synced.
  void RequireUnsynced(uint64_t offset) const;

  std::unique_ptr<File> file_;
  log_id_t id_ = kNoLog;
  uint64_t end_ = 0;
  uint64_t last_digest_ = 0;
  uint64_t synced_before_crash_ = 0;       // The synced size in the last commit that Recover found.
  std::map<page_id_t, PageFrame> frames_;  // Each page's latest frame.
  std::map<page_id_t, PageFrame> uncommitted_;
};

}  // namespace tuff
