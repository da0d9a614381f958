#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

namespace tuff {

/// A file that appears whole or not at all: it is written under another name, and Commit renames
/// it. A pipe, a device or "/dev/stdout" is written directly. Every call throws kIo on failure.
class OutputFile {
 public:
  /// Refuses to replace a file that is read-only or a database.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Removes what was written, unless it was committed.
  ~OutputFile();

  void Write(std::string_view bytes);
  void Commit();

 private:
  struct Closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void CreateDraft();
  void Require(bool succeeded) const;

  std::string path_;
  std::string target_;  ///< `path_` with symbolic links followed, so that a link stays one.
  std::string draft_;   ///< Empty if there is nothing to rename or remove.
  std::unique_ptr<std::FILE, Closer> file_;
  size_t size_ = 0;
};

}  // namespace tuff
