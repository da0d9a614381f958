#include "storage/disk/file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "common/error.h"

namespace tuff {

File File::OpenExclusive(const std::string& path) {
  File file(-1, path);
  file.descriptor_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (file.descriptor_ < 0) {
    file.Fail("open");
  }
  if (::flock(file.descriptor_, LOCK_EX | LOCK_NB) != 0) {
    if (errno == EWOULDBLOCK) {
      throw Error(ErrorCode::kIo, "{} is already open, in this process or another", path);
    }
    file.Fail("lock");
  }
  return file;
}

File File::CreateTemporary() {
  const char* directory = std::getenv("TMPDIR");
  const bool chosen = directory != nullptr && *directory != '\0';
  File file(-1, std::string(chosen ? directory : "/tmp") + "/tuff-XXXXXX");
  file.descriptor_ = ::mkostemp(file.path_.data(), O_CLOEXEC);
  if (file.descriptor_ < 0) {
    file.Fail("create the temporary file");
  }
  ::unlink(file.path_.c_str());
  return file;
}

File::File(int descriptor, std::string path) : descriptor_(descriptor), path_(std::move(path)) {}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), path_(std::move(other.path_)) {}

File::~File() {
  if (descriptor_ >= 0) {
    ::close(descriptor_);
  }
}

uint64_t File::Size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) {
    Fail("examine");
  }
  return status.st_size;
}

size_t File::Read(uint64_t offset, std::span<char> buffer) const {
  size_t done = 0;
  while (done < buffer.size()) {
    const ssize_t count = ::pread(descriptor_, buffer.data() + done, buffer.size() - done,
                                  static_cast<off_t>(offset + done));
    if (count == 0) {
      break;
    }
    if (count > 0) {
      done += count;
    } else if (errno != EINTR) {
      Fail("read");
    }
  }
  return done;
}

void File::Write(uint64_t offset, std::span<const char> bytes) {
  size_t done = 0;
  while (done < bytes.size()) {
    const ssize_t count = ::pwrite(descriptor_, bytes.data() + done, bytes.size() - done,
                                   static_cast<off_t>(offset + done));
    if (count >= 0) {
      done += count;
    } else if (errno != EINTR) {
      Fail("write");
    }
  }
}

void File::Sync() {
  if (::fdatasync(descriptor_) != 0) {
    Fail("sync");
  }
}

void File::Fail(const char* action) const {
  throw Error(ErrorCode::kIo, "cannot {} {}: {}", action, path_,
              std::generic_category().message(errno));
}

}  // namespace tuff
