#pragma once

#include <string>
#include <string_view>

namespace tuff {

/// A new, empty file that is removed on destruction.
class ScratchFile {
 public:
  ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  const std::string& Path() const { return path_; }
  std::string Read() const;
  void Write(std::string_view bytes) const;

 private:
  std::string path_;
};

}  // namespace tuff
