#pragma once

#include <memory>
#include <string>

#include "storage/disk/file.h"
#include "storage/page/file_header.h"

namespace tuff {

/// Numbers the commits since the store was opened, from 1.
using commit_number_t = uint64_t;

/// Where pages are when they are not in the buffer pool.
///
/// Many threads may call ReadPage and WritePage at once, for different pages. One at a time may
/// call GetHeader, Commit, Checkpoint or Close, and no page may be written while one of the last
/// three runs. Sync may be called by any thread at any time.
class PageStore {
 public:
  /// A store that disappears when it is closed. It has no log, and never syncs.
  static std::unique_ptr<PageStore> CreateTemporary(FileSystem* files);

  virtual ~PageStore() = default;

  /// The header of the last commit, by this process or an earlier one.
  virtual FileHeader GetHeader() const = 0;

  /// Fills `page` (kPageSize bytes) with what was last written, committed or not. Throws kIo, or
  /// kCorruption if the page is missing or damaged. `page` may then hold anything.
  virtual void ReadPage(page_id_t page_id, char* page) = 0;

  /// If it throws, the page must be written again before the next commit.
  virtual void WritePage(page_id_t page_id, const char* page) = 0;

  /// Whether anything outlasts the store. If not, the calls below do nothing.
  virtual bool IsPersistent() const { return false; }

  /// Whether a page has been written since the last commit.
  virtual bool HasUncommittedPages() const { return false; }

  /// Joins `header` and the pages written so far into one state. After a crash the store is in one
  /// such state: the last that was synced, or a later one.
  virtual commit_number_t Commit(const FileHeader& /*header*/) { return 0; }

  /// Returns once that commit would survive a power cut. One sync serves all who wait meanwhile.
  virtual void Sync(commit_number_t /*commit*/) {}

  /// Whether the log has grown enough to be worth a checkpoint.
  virtual bool WantsCheckpoint() const { return false; }

  /// Copies the log into the database file. No page may have been written since the last commit.
  virtual void Checkpoint() {}

  /// Checkpoints, and removes the log.
  virtual void Close() {}
};

}  // namespace tuff
