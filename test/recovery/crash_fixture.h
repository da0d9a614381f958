#pragma once

// With TUFF_FULL a crash or fault comes at every point of the workload, or at a wide sample;
// without it, at a few. All of it is seeded, so a failure comes again at the point that it names.
// `--gtest_random_seed=N` gives another workload.

#include <functional>
#include <vector>

#include "recovery/workload.h"

namespace tuff {

inline bool IsSync(FileOperation operation) {
  return operation == FileOperation::kSync || operation == FileOperation::kSyncDirectory;
}

/// A *point* is the moment before an operation on a file, numbered from 0 through the workload.
class CrashFixture : public testing::Test {
 protected:
  /// Prints how much was tried.
  void TearDown() override;

  /// The operations of the workload when nothing goes wrong.
  std::vector<FileOperation> OperationsOf(int steps, bool sync_commits = true) const;

  /// At most `count` of the points whose operation is `wanted`.
  std::vector<int> Sample(const std::vector<FileOperation>& operations, size_t count,
                          const std::function<bool(FileOperation)>& wanted);

  /// Checks with Recovers what the crash would leave now. It does nothing once the test has failed.
  void ExpectRecovery(const FaultyFileSystem& files, Crash crash,
                      std::span<const Contents> allowed);

  uint64_t workload_seed_ = 1 + testing::GTEST_FLAG(random_seed);
  Random random_{~workload_seed_};
  int points_ = 0;

 private:
  int images_ = 0;
};

}  // namespace tuff
