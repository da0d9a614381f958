#pragma once

#include <atomic>
#include <cstddef>

#include "storage/disk/file.h"

namespace tuff {

/// Where the operators of all running statements keep rows: an amount of memory that they share,
/// and temporary files for the rest. It is thread-safe.
class WorkSpace {
 public:
  /// `files` must outlive it.
  WorkSpace(size_t memory_limit, FileSystem* files) : limit_(memory_limit), files_(files) {}

  /// Raises a claim of `held` bytes to at least `wanted`, and returns it; or returns `held`. No
  /// claim gets over three quarters of what the others leave, so latecomers find some too. A small
  /// one is always granted, so that every operator can make progress.
  size_t Claim(size_t held, size_t wanted);
  void Release(size_t held) { claimed_ -= held; }

  size_t GetClaimed() const { return claimed_; }
  std::unique_ptr<File> CreateFile() { return files_->CreateTemporary(); }

 private:
  const size_t limit_;
  FileSystem* const files_;
  std::atomic<size_t> claimed_ = 0;
};

}  // namespace tuff
