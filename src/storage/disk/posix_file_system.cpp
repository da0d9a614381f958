// FileSystem::Real, over POSIX calls.

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "common/error.h"
#include "common/file_size.h"
#include "storage/disk/file.h"

namespace tuff {
namespace {

[[noreturn]] void FailFileCall(std::string_view action, const std::string& path) {
  throw Error(ErrorCode::kIo, "cannot {} {}: {}", action, path,
              std::generic_category().message(errno));
}

class PosixFile final : public File {
 public:
  /// Takes over what a call to open has just returned, or reports its failure.
  PosixFile(int descriptor, const std::string& path) : File(path), descriptor_(descriptor) {
    Require(descriptor >= 0, "open");
  }
  ~PosixFile() override { ::close(descriptor_); }

  uint64_t Size() const override { return Examine().st_size; }

  size_t Read(uint64_t offset, std::span<char> buffer) const override {
    size_t done = 0;
    while (done < buffer.size()) {
      const ssize_t count = ::pread(descriptor_, buffer.data() + done, buffer.size() - done,
                                    static_cast<off_t>(offset + done));
      if (count == 0) {
        break;
      }
      Require(count > 0 || errno == EINTR, "read");
      done += count > 0 ? count : 0;
    }
    return done;
  }

  void Write(uint64_t offset, std::span<const char> bytes) override {
    Require(IsAllowedFileSize(offset + bytes.size()), "write");
    size_t done = 0;
    while (done < bytes.size()) {
      const ssize_t count = ::pwrite(descriptor_, bytes.data() + done, bytes.size() - done,
                                     static_cast<off_t>(offset + done));
      Require(count >= 0 || errno == EINTR, "write");
      done += count > 0 ? count : 0;
    }
  }

  void Truncate(uint64_t size) override {
    Require(::ftruncate(descriptor_, static_cast<off_t>(size)) == 0, "shorten");
  }

  void Reserve(uint64_t offset, uint64_t size) override {
    Require(IsAllowedFileSize(offset + size), "write");
    if (::fallocate(descriptor_, 0, static_cast<off_t>(offset), static_cast<off_t>(size)) != 0) {
      Require(errno == EOPNOTSUPP || errno == ENOSYS || errno == EINTR, "write");
      File::Reserve(offset, size);
    }
  }

  void Sync() override { Require(::fdatasync(descriptor_) == 0, "sync"); }

  /// Some file systems cannot sync a directory, and say so with EINVAL.
  void SyncDirectory() const { Require(::fsync(descriptor_) == 0 || errno == EINVAL, "sync"); }

  /// Lets the same people use the file as may use the one at `path`, whose status is `model`.
  /// Unlike open, it ignores the umask. A file system without permissions may refuse.
  void TryShareLike(const std::string& path, const struct stat& model) const {
    const bool has_group = ::fchown(descriptor_, model.st_uid, model.st_gid) == 0 ||
                           ::fchown(descriptor_, static_cast<uid_t>(-1), model.st_gid) == 0;
    constexpr const char* kAccessList = "system.posix_acl_access";
    std::string list(size_t{64} << 10, '\0');  // The most that an attribute can hold.
    const ssize_t size = ::getxattr(path.c_str(), kAccessList, list.data(), list.size());
    if (size > 0) {
      ::fsetxattr(descriptor_, kAccessList, list.data(), size, 0);
    } else {
      ::fremovexattr(descriptor_, kAccessList);  // It may have got one from its directory.
    }
    // Another group gets no more than everybody has.
    const mode_t group_bits = has_group ? S_IRWXG : (model.st_mode & S_IRWXO) << 3;
    ::fchmod(descriptor_, model.st_mode & (S_IRWXU | group_bits | S_IRWXO));
  }

  /// Whether its path still leads to this file.
  bool HasItsName() const {
    const struct stat own = Examine();
    struct stat named = {};
    return ::stat(GetPath().c_str(), &named) == 0 && named.st_dev == own.st_dev &&
           named.st_ino == own.st_ino;
  }

  /// Over NFS, an exclusive lock needs a descriptor that is open for writing.
  void Lock(Access access) const {
    const int kind = access == Access::kReadOnly ? LOCK_SH : LOCK_EX;
    const bool locked = ::flock(descriptor_, kind | LOCK_NB) == 0;
    if (!locked && errno == EWOULDBLOCK) {
      throw Error(ErrorCode::kIo, "{} is already open, in this process or another", GetPath());
    }
    Require(locked, "lock");
  }

  struct stat Examine() const {
    struct stat status = {};
    Require(::fstat(descriptor_, &status) == 0, "examine");
    return status;
  }

 private:
  void Require(bool succeeded, std::string_view action) const {
    if (!succeeded) {
      FailFileCall(action, GetPath());
    }
  }

  int descriptor_;
};

/// O_NONBLOCK means nothing to a regular file, and keeps a named pipe from hanging the call.
int OpenDescriptor(const std::string& path, int flags, mode_t permissions = 0666) {
  return ::open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK, permissions);
}

class PosixFileSystem final : public FileSystem {
 public:
  std::unique_ptr<File> OpenExclusive(const std::string& path, Access access) override {
    auto file = std::make_unique<PosixFile>(
        OpenDescriptor(path, access == Access::kReadOnly ? O_RDONLY : O_RDWR | O_CREAT), path);
    if (!S_ISREG(file->Examine().st_mode)) {
      throw Error(ErrorCode::kIo, "cannot open {}: it is not a regular file", path);
    }
    file->Lock(access);
    // Between the two calls, an upgrade may have put another file in this one's place.
    if (!file->HasItsName()) {
      throw Error(ErrorCode::kIo, "{} is already open: another process has just replaced it", path);
    }
    return file;
  }

  std::unique_ptr<File> CreateTemporary() override {
    const char* directory = std::getenv("TMPDIR");
    const bool chosen = directory != nullptr && *directory != '\0';
    std::string path = std::string(chosen ? directory : "/tmp") + "/tuff-XXXXXX";
    const int descriptor = ::mkostemp(path.data(), O_CLOEXEC);
    if (descriptor < 0) {
      FailFileCall("create the temporary file", path);
    }
    ::unlink(path.c_str());
    return std::make_unique<PosixFile>(descriptor, path);
  }

  std::string Resolve(const std::string& path) override {
    const std::unique_ptr<char, void (*)(void*)> resolved(::realpath(path.c_str(), nullptr),
                                                          std::free);
    if (resolved == nullptr) {
      FailFileCall("find", path);
    }
    return resolved.get();
  }

  std::unique_ptr<File> OpenIfPresent(const std::string& path, Access access) override {
    const int descriptor = OpenDescriptor(path, access == Access::kReadOnly ? O_RDONLY : O_RDWR);
    if (descriptor < 0 && errno == ENOENT) {
      return nullptr;
    }
    return std::make_unique<PosixFile>(descriptor, path);
  }

  std::unique_ptr<File> CreateBeside(const std::string& sibling, const std::string& path) override {
    struct stat model = {};
    if (::stat(sibling.c_str(), &model) != 0) {
      FailFileCall("examine", sibling);
    }
    auto file = std::make_unique<PosixFile>(
        OpenDescriptor(path, O_RDWR | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR), path);
    file->TryShareLike(sibling, model);
    SyncDirectoryOf(path);
    return file;
  }

  void Remove(const std::string& path) override {
    if (::unlink(path.c_str()) != 0 && errno != ENOENT) {
      FailFileCall("remove", path);
    }
  }

  void Rename(const std::string& from, const std::string& to) override {
    if (std::rename(from.c_str(), to.c_str()) != 0) {
      FailFileCall("replace", to);
    }
  }

  void SyncDirectoryOf(const std::string& path) override {
    const std::string directory = path.substr(0, path.rfind('/') + 1) + ".";
    PosixFile(OpenDescriptor(directory, O_RDONLY | O_DIRECTORY), directory).SyncDirectory();
  }
};

}  // namespace

FileSystem* FileSystem::Real() {
  static PosixFileSystem real;
  return &real;
}

}  // namespace tuff
