#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "common/assert.h"

namespace tuff {

/// A new folder on the real file system, which is removed with its contents on destruction.
class ScratchFolder {
 public:
  ScratchFolder() {
    const char* made = ::mkdtemp(path_.data());
    TUFF_ASSERT(made != nullptr, "the temporary folder is writable");
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { std::filesystem::remove_all(path_); }

  std::string PathOf(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_ = testing::TempDir() + "tuff-test-XXXXXX";
};

}  // namespace tuff
