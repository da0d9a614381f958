#pragma once

// The demo, the workbench and the leaderboard use this too, so all of it is in the header.

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "common/error.h"
#include "storage/disk/file.h"

namespace tuff::grading {

/// What becomes of the writes that have not been synced.
enum class CrashKind {
  kKill,      ///< They all stay in the system's cache, and are still not durable.
  kLoseAll,   ///< They are all lost.
  kKeepLast,  ///< The latest is kept, and the others are lost.
  kTear,      ///< Each page keeps only its last sector, and the log half of its latest write.
};

struct DiskCall {
  enum class Kind { kRead, kWrite, kSync };

  Kind kind;
  bool is_log;
  uint64_t offset = 0;
  size_t size = 0;
  const char* bytes = nullptr;  ///< Of a write.
};

/// A database file and its log, in memory. It keeps what is durable apart from what is only in the
/// system's cache. It must outlive the files that it has opened, and stay in place meanwhile.
class CrashDisk final : public FileSystem {
 public:
  using Observer = std::function<void(const DiskCall&)>;
  static constexpr const char* kPath = "db";
  static constexpr const char* kLogPath = "db-wal";

  /// If `before` throws, the call does nothing. Either may be null.
  void Observe(Observer before, Observer after = nullptr) {
    before_ = std::move(before);
    after_ = std::move(after);
  }

  std::unique_ptr<File> Open(bool is_log) { return std::make_unique<OpenFile>(this, is_log); }
  /// For reading the cache or the disk itself, without being observed.
  std::unique_ptr<File> Inspect(bool is_log, bool only_durable) const {
    const Contents& file = files_[is_log ? 1 : 0];
    return std::make_unique<View>(only_durable ? &file.durable : &file.cached);
  }

  /// These count the writes and the syncs that have changed something.
  int Writes() const { return writes_; }
  int Syncs() const { return syncs_; }
  size_t UnsyncedWrites() const { return files_[0].unsynced.size() + files_[1].unsynced.size(); }

  void Crash(CrashKind kind) {
    if (kind == CrashKind::kKill) {
      return;
    }
    for (Contents& file : files_) {
      for (const Piece& piece : file.unsynced) {
        if (kind == CrashKind::kTear) {
          Tear(&file, piece);
        } else if (kind == CrashKind::kKeepLast && piece.number == writes_) {
          Put(&file.durable, piece.offset, piece.bytes);
        }
      }
      file.unsynced.clear();
      file.cached = file.durable;
    }
  }

  std::unique_ptr<File> OpenExclusive(const std::string& path, Access /*access*/) override {
    return Open(path == kLogPath);
  }
  std::unique_ptr<File> OpenIfPresent(const std::string& path, Access /*access*/) override {
    return Open(path == kLogPath);
  }
  std::unique_ptr<File> CreateBeside(const std::string& /*sibling*/,
                                     const std::string& path) override {
    return Open(path == kLogPath);
  }
  std::string Resolve(const std::string& path) override { return path; }
  std::unique_ptr<File> CreateTemporary() override { Refuse(); }
  void Remove(const std::string& /*path*/) override { Refuse(); }
  void Rename(const std::string& /*from*/, const std::string& /*to*/) override { Refuse(); }
  void SyncDirectoryOf(const std::string& /*path*/) override {}

 private:
  struct Piece {
    int number;
    uint64_t offset;
    std::string bytes;
  };

  struct Contents {
    std::string cached;
    std::string durable;
    std::vector<Piece> unsynced;
  };

  class View : public File {
   public:
    explicit View(const std::string* bytes, const char* path = kPath) : File(path), bytes_(bytes) {}

    uint64_t Size() const override { return bytes_->size(); }
    size_t Read(uint64_t offset, std::span<char> buffer) const override {
      return offset < Size() ? bytes_->copy(buffer.data(), buffer.size(), offset) : 0;
    }
    void Write(uint64_t /*offset*/, std::span<const char> /*bytes*/) override { Refuse(); }
    void Truncate(uint64_t /*size*/) override { Refuse(); }
    void Sync() override { Refuse(); }

   private:
    const std::string* bytes_;
  };

  class OpenFile final : public View {
   public:
    OpenFile(CrashDisk* disk, bool is_log)
        : View(&disk->files_[is_log ? 1 : 0].cached, is_log ? kLogPath : kPath),
          disk_(disk),
          file_(&disk->files_[is_log ? 1 : 0]),
          is_log_(is_log) {}

    size_t Read(uint64_t offset, std::span<char> buffer) const override {
      Tell(disk_->before_, {DiskCall::Kind::kRead, is_log_, offset, buffer.size()});
      return View::Read(offset, buffer);
    }

    void Write(uint64_t offset, std::span<const char> bytes) override {
      const std::string copy(bytes.data(), bytes.size());
      const DiskCall call{DiskCall::Kind::kWrite, is_log_, offset, copy.size(), copy.data()};
      Tell(disk_->before_, call);
      if (offset > Size() || file_->cached.compare(offset, copy.size(), copy) != 0) {
        Put(&file_->cached, offset, copy);
        file_->unsynced.push_back({++disk_->writes_, offset, copy});
      }
      Tell(disk_->after_, call);
    }

    /// Only Repair calls it, to cut off a part of a block, which no crash can make matter.
    void Truncate(uint64_t size) override {
      file_->cached.resize(size);
      file_->durable.resize(std::min<uint64_t>(size, file_->durable.size()));
    }

    /// It promises nothing about a write that ends while it runs.
    void Sync() override {
      const int last = disk_->writes_;
      Tell(disk_->before_, {DiskCall::Kind::kSync, is_log_});
      std::vector<Piece>& unsynced = file_->unsynced;
      auto piece = unsynced.begin();
      for (; piece != unsynced.end() && piece->number <= last; ++piece) {
        Put(&file_->durable, piece->offset, piece->bytes);
      }
      disk_->syncs_ += piece != unsynced.begin() ? 1 : 0;
      unsynced.erase(unsynced.begin(), piece);
      Tell(disk_->after_, {DiskCall::Kind::kSync, is_log_});
    }

   private:
    static void Tell(const Observer& observer, const DiskCall& call) {
      if (observer) {
        observer(call);
      }
    }

    CrashDisk* disk_;
    Contents* file_;
    bool is_log_;
  };

  [[noreturn]] static void Refuse() {
    throw Error(ErrorCode::kNotSupported, "the test's disk cannot do that");
  }

  static void Put(std::string* file, uint64_t offset, std::string_view bytes) {
    file->resize(std::max<uint64_t>(file->size(), offset + bytes.size()));
    bytes.copy(file->data() + offset, bytes.size());
  }

  void Tear(Contents* file, const Piece& piece) {
    constexpr size_t kSector = 512;
    const std::string_view bytes = piece.bytes;
    if (file == files_.data()) {
      const size_t lost = bytes.size() - std::min(bytes.size(), kSector);
      Put(&file->durable, piece.offset + lost, bytes.substr(lost));
    } else {
      const bool is_latest = &piece == &file->unsynced.back();
      Put(&file->durable, piece.offset, is_latest ? bytes.substr(0, bytes.size() / 2) : bytes);
    }
  }

  std::array<Contents, 2> files_;  // The database file, and the log.
  int writes_ = 0;
  int syncs_ = 0;
  Observer before_;
  Observer after_;
};

}  // namespace tuff::grading
