#pragma once

#include <string>
#include <string_view>

namespace tuff {

std::string ReadWholeFile(const std::string& path);
void WriteWholeFile(const std::string& path, std::string_view bytes);

/// A new, empty file that is removed on destruction, with any log that a database has left beside
/// it.
class ScratchFile {
 public:
  ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  const std::string& Path() const { return path_; }
  std::string Read() const;
  void Write(std::string_view bytes) const;

  std::string LogPath() const { return path_ + "-wal"; }
  /// Makes this what a killed process would leave of the open database in `source`.
  void CopyWithLog(const ScratchFile& source) const;

 private:
  std::string path_;
};

}  // namespace tuff
