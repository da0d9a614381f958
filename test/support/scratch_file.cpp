#include "support/scratch_file.h"

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "common/assert.h"

namespace tuff {
namespace {

/// In memory if possible, since tests commit thousands of times and a disk syncs slowly.
std::string ScratchFolder() {
  return ::access("/dev/shm", W_OK) == 0 ? "/dev/shm/" : testing::TempDir();
}

}  // namespace

ScratchFile::ScratchFile() : path_(ScratchFolder() + "tuff-test-XXXXXX") {
  const int descriptor = ::mkstemp(path_.data());
  TUFF_ASSERT(descriptor >= 0, "the temporary folder is writable");
  ::close(descriptor);
}

ScratchFile::~ScratchFile() { std::remove(path_.c_str()); }

std::string ScratchFile::Read() const {
  std::ostringstream bytes;
  bytes << std::ifstream(path_, std::ios::binary).rdbuf();
  return bytes.str();
}

void ScratchFile::Write(std::string_view bytes) const {
  std::ofstream(path_, std::ios::binary) << bytes;
}

}  // namespace tuff
