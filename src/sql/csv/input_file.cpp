#include "sql/csv/input_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "common/error.h"

namespace tuff {

InputFile::InputFile(std::string path)
    : path_(std::move(path)),
      descriptor_(path_ == "/dev/stdin" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                        : open(path_.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) {
    Fail();
  }
}

InputFile::~InputFile() { close(descriptor_); }

size_t InputFile::Read(std::span<char> buffer) {
  ssize_t count = 0;
  while ((count = read(descriptor_, buffer.data(), buffer.size())) < 0) {
    if (errno != EINTR) {
      Fail();
    }
  }
  bytes_read_ += count;
  return count;
}

uint64_t InputFile::Size() const {
  struct stat status = {};
  return fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
}

void InputFile::Fail() const {
  throw Error(ErrorCode::kIo, "cannot read '{}': {}", path_,
              std::generic_category().message(errno));
}

}  // namespace tuff
