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

std::string ReadWholeFile(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

void WriteWholeFile(const std::string& path, std::string_view bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
}

ScratchFile::ScratchFile() : path_(ScratchFolder() + "tuff-test-XXXXXX") {
  const int descriptor = ::mkstemp(path_.data());
  TUFF_ASSERT(descriptor >= 0, "the temporary folder is writable");
  ::close(descriptor);
}

ScratchFile::~ScratchFile() {
  std::remove(path_.c_str());
  std::remove(LogPath().c_str());
}

std::string ScratchFile::Read() const { return ReadWholeFile(path_); }

void ScratchFile::Write(std::string_view bytes) const { WriteWholeFile(path_, bytes); }

void ScratchFile::CopyWithLog(const ScratchFile& source) const {
  Write(source.Read());
  WriteWholeFile(LogPath(), ReadWholeFile(source.LogPath()));
}

}  // namespace tuff
