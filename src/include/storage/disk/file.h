#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace tuff {

/// An open file. Every call does all that it was asked, or throws kIo with the path and the cause.
/// Calls may come from several threads at once.
class File {
 public:
  explicit File(std::string path) : path_(std::move(path)) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  virtual ~File() = default;

  const std::string& GetPath() const { return path_; }
  /// For a file that has been renamed, or stands in for another. No other call may be running.
  void SetPath(std::string path) { path_ = std::move(path); }
  virtual uint64_t Size() const = 0;

  /// Returns how many bytes were read, which is fewer than asked only at the end of the file.
  virtual size_t Read(uint64_t offset, std::span<char> buffer) const = 0;

  /// Until the next Sync, a power cut may keep any part of what these two did, or none.
  virtual void Write(uint64_t offset, std::span<const char> bytes) = 0;
  virtual void Truncate(uint64_t size) = 0;
  /// Takes room on the disk for these bytes, whose contents no longer matter.
  virtual void Reserve(uint64_t offset, uint64_t size) { Write(offset, std::string(size, '\0')); }

  /// Returns once everything written so far is on stable storage.
  virtual void Sync() = 0;

 private:
  std::string path_;
};

enum class Access { kReadOnly, kReadWrite };

/// All that the engine asks of the operating system, so that tests can put a faulty one in its
/// place. Calls throw kIo.
class FileSystem {
 public:
  /// The operating system's own.
  static FileSystem* Real();

  virtual ~FileSystem() = default;

  /// Opens the file, and shuts out every writer until it is closed. With kReadWrite it shuts out
  /// readers too, and a missing file is created.
  virtual std::unique_ptr<File> OpenExclusive(const std::string& path, Access access) = 0;

  /// Creates a file that has no name, so it disappears however the process ends.
  virtual std::unique_ptr<File> CreateTemporary() = 0;

  /// The absolute path of an existing file, with links followed.
  virtual std::string Resolve(const std::string& path) = 0;

  /// Null if there is no such file.
  virtual std::unique_ptr<File> OpenIfPresent(const std::string& path, Access access) = 0;

  /// Creates a file with the permissions of `sibling`, which is in the same directory, and with its
  /// owner and group as far as that is allowed. Both names are on stable storage when it returns.
  virtual std::unique_ptr<File> CreateBeside(const std::string& sibling,
                                             const std::string& path) = 0;

  virtual void Remove(const std::string& path) = 0;

  /// Gives the name `to`, in one step, to the file at `from`. Both are in one directory.
  virtual void Rename(const std::string& from, const std::string& to) = 0;

  /// Returns once every removal and renaming in the directory of `path` is on stable storage.
  virtual void SyncDirectoryOf(const std::string& path) = 0;
};

}  // namespace tuff
