#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace tuff {

/// A file or pipe that is read once, from start to end. Every call throws kIo on failure.
class InputFile {
 public:
  /// "/dev/stdin" is the process's standard input, whatever kind of file that is.
  explicit InputFile(std::string path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Waits for some bytes and returns their number, which is 0 only at the end.
  size_t Read(std::span<char> buffer);

  uint64_t GetBytesRead() const { return bytes_read_; }
  /// 0 if it is not known, as for a pipe.
  uint64_t Size() const;

 private:
  [[noreturn]] void Fail() const;

  std::string path_;
  int descriptor_;
  uint64_t bytes_read_ = 0;
};

}  // namespace tuff
