#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace tuff {

/// An open file. Every call does all that it was asked, or throws kIo with the path and the cause.
class File {
 public:
  /// Opens or creates `path`, and locks it against every other opener until destruction.
  static File OpenExclusive(const std::string& path);

  /// Creates a file in $TMPDIR that has no name, so it disappears however the process ends.
  static File CreateTemporary();

  File(File&& other) noexcept;
  File& operator=(File&&) = delete;
  ~File();

  const std::string& GetPath() const { return path_; }
  uint64_t Size() const;

  /// Returns how many bytes were read, which is fewer than asked only at the end of the file.
  size_t Read(uint64_t offset, std::span<char> buffer) const;
  void Write(uint64_t offset, std::span<const char> bytes);

  /// Returns once everything written so far is on stable storage.
  void Sync();

 private:
  File(int descriptor, std::string path);
  [[noreturn]] void Fail(const char* action) const;

  int descriptor_;
  std::string path_;
};

}  // namespace tuff
