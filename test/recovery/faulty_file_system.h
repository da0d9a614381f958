#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "recovery/simulated_file.h"
#include "storage/disk/file.h"

namespace tuff {

/// The calls that change something, and so the points at which a crash or a fault can come.
enum class FileOperation { kWrite, kTruncate, kSync, kCreate, kRemove, kRename, kSyncDirectory };

/// What reads show of the data that a failed sync did not write. Linux may do either.
enum class LostData { kStaysInCache, kIsEvicted };

/// One directory in memory, which promises no more than FileSystem and File do: bytes and sizes
/// are durable after the file's Sync, and names after a sync of the directory. It has no links and
/// no locks. It is for one thread, and must outlive its files and stay in place while they are
/// open.
class FaultyFileSystem final : public FileSystem {
 public:
  using Observer = std::function<void(FileOperation)>;

  /// `observer` may take images and arrange faults, which then apply to that very operation.
  void BeforeEachOperation(Observer observer) { observer_ = std::move(observer); }

  /// What the next process would find, if this one ended now. It has no observer and no faults.
  FaultyFileSystem After(Crash crash, Random* random) const;

  /// Files can grow by so many bytes in all. A write that needs more keeps the sectors that fit,
  /// and fails. Truncating or removing a file gives its room back. With nothing, there is no limit.
  void SetFreeBytes(std::optional<uint64_t> bytes) { free_bytes_ = bytes; }
  /// The next write keeps the sectors within its first `bytes_kept`, and fails if that is not all.
  /// Unlike a full disk, it also hits a write over bytes that are there.
  void CutNextWriteShort(uint64_t bytes_kept) { next_write_limit_ = bytes_kept; }
  /// The next sync, of a file or the directory, fails. Later ones succeed without the file's data.
  void FailNextSync(LostData lost_data) { failing_sync_ = lost_data; }

  /// How many calls have failed, and how many of those were syncs.
  int Failures() const { return failures_; }
  int FailedSyncs() const { return failed_syncs_; }

  // For tests to look and meddle. These are not observed, and are durable at once.
  std::map<std::string, std::string> Files() const;
  uint64_t SizeOf(const std::string& path) const;  ///< 0 if it is missing.
  void Put(const std::string& path, const std::string& bytes);
  void Erase(const std::string& path);

  std::unique_ptr<File> OpenExclusive(const std::string& path, Access access) override;
  std::unique_ptr<File> CreateTemporary() override;
  std::string Resolve(const std::string& path) override { return path; }
  std::unique_ptr<File> OpenIfPresent(const std::string& path, Access access) override;
  std::unique_ptr<File> CreateBeside(const std::string& sibling, const std::string& path) override;
  void Remove(const std::string& path) override;
  void Rename(const std::string& from, const std::string& to) override;
  void SyncDirectoryOf(const std::string& path) override;

 private:
  class OpenFile;
  using Directory = std::map<std::string, std::shared_ptr<SimulatedFile>>;

  /// A rename survives a power cut whole or not at all. It must have replaced a durable file.
  FaultyFileSystem WithRenamesSettled(Crash crash, Random* random) const;
  void GiveBack(uint64_t bytes);
  void Announce(FileOperation operation) const;
  std::unique_ptr<File> Create(const std::string& path);
  [[noreturn]] void Fail(std::string_view action, const std::string& path);
  [[noreturn]] void FailSync(const std::string& path);

  Directory names_;
  Directory synced_names_;
  std::map<std::string, std::string> unsynced_renames_;
  Observer observer_;
  std::optional<uint64_t> free_bytes_;
  std::optional<uint64_t> next_write_limit_;
  std::optional<LostData> failing_sync_;
  int failures_ = 0;
  int failed_syncs_ = 0;
};

}  // namespace tuff
