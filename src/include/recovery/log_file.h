#pragma once

#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>

#include "storage/disk/disk_manager.h"
#include "sync/atomic.h"
#include "sync/mutex.h"

namespace tuff {

/// Tells recovery where to start. It has a fixed place in the log's file.
struct MasterRecord {
  /// Of the last checkpoint's record, or kNoLsn if there has been none.
  lsn_t checkpoint_lsn = kNoLsn;
  /// The log before this is no longer needed, and cannot be read.
  lsn_t start_lsn = kNoLsn;
};

/// The bytes of the log. An LSN is a byte's position in a stream that never ends. The file holds
/// only the part from the master record's `start_lsn` on, in blocks that it uses again and again.
///
/// It knows nothing of records. It is thread-safe, and every call that writes may throw kIo.
///
/// A write that fails can be tried again. A sync that fails cannot, because the system may have
/// dropped the data and report success the next time. So after one, every write and sync throws.
class LogFile {
 public:
  /// Makes an empty file into an empty log, and does not sync it. `id` tells it from other logs.
  static std::unique_ptr<LogFile> Create(std::unique_ptr<File> file, log_id_t id, lsn_t start_lsn,
                                         uint32_t block_size);
  /// Null if the file has no whole header. It writes nothing. Repair comes before any write.
  static std::unique_ptr<LogFile> Open(std::unique_ptr<File> file);
  /// Throws kIo unless `file` is a log, or what a crash may have left of a new one.
  static void RequireReplaceable(const File& file);

  const std::string& GetPath() const { return file_->GetPath(); }
  log_id_t GetId() const { return id_; }

  /// Returns how many bytes were read, which is fewer than asked if the file has no more. Beyond
  /// the last record there may be anything: zeros, old records, or parts of a torn write.
  size_t Read(lsn_t lsn, std::span<char> buffer) const;
  /// Until the next Sync, a power cut may keep any part of the bytes, or none.
  void Write(lsn_t lsn, std::span<const char> bytes);
  void Sync();
  bool HasFailed() const { return has_failed_.Load(); }

  MasterRecord GetMaster() const;
  /// Replaces the master record, and syncs. A crash leaves the old one or the new one. Records
  /// that were not synced before this call may be lost even if the new one is kept.
  void SetMaster(const MasterRecord& master);

  /// Takes the room for all bytes before `end` now, so that a full disk cannot fail their Write.
  void Reserve(lsn_t end);
  /// The end of the room that has been taken.
  lsn_t GetReservedEnd() const;

  /// After a crash, makes the log durable up to `end` and erases whatever follows. It writes every
  /// byte again, since after a failed sync the system's cache may show what the disk lacks.
  void Repair(lsn_t end);

 private:
  LogFile(std::unique_ptr<File> file, log_id_t id, uint32_t block_size);

  /// How many bytes of the stream a block holds.
  uint64_t BlockRoom() const;
  /// Where the byte at `lsn` is in the file.
  std::optional<uint64_t> Locate(lsn_t lsn) const;
  void AddBlock(uint64_t number);
  void RequireWorking() const;
  /// Requires `mutex_`.
  void FreeBlocksBefore(lsn_t lsn);

  const std::unique_ptr<File> file_;
  const log_id_t id_;
  const uint32_t block_size_;
  Atomic<bool> has_failed_;

  /// Held during a sync, so that none succeeds beside one that fails.
  Mutex sync_mutex_;
  /// Held while a block is added or the master record is written. It is taken first.
  Mutex layout_mutex_;
  size_t master_slot_ = 0;  // The file has two, which take turns.
  uint64_t file_end_;

  /// Guards the rest. It is never held during I/O.
  mutable Mutex mutex_;
  MasterRecord master_;
  std::map<uint64_t, uint64_t> blocks_;  // From a block's number in the stream to its offset.
  std::deque<uint64_t> free_blocks_;     // Their offsets.
};

}  // namespace tuff
