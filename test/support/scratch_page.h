#pragma once

#include <filesystem>
#include <string>

#include "support/scratch_file.h"

namespace tuff {

/// A path that ends in .html. Whatever is written there is removed with this object.
class ScratchPage {
 public:
  ScratchPage() = default;
  ScratchPage(const ScratchPage&) = delete;
  ScratchPage& operator=(const ScratchPage&) = delete;
  ~ScratchPage() {
    std::error_code unused;
    std::filesystem::remove(Path(), unused);
  }

  std::string Path() const { return name_.Path() + ".html"; }

  /// Empty if there is no such file.
  std::string Read() const { return ReadWholeFile(Path()); }

 private:
  ScratchFile name_;
};

}  // namespace tuff
