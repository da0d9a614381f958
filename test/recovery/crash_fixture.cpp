#include "recovery/crash_fixture.h"

#include <iostream>

#include "recovery/recovery_check.h"

namespace tuff {

namespace {

int all_images = 0;

/// A full run of every test must have tried as many crash states as the docs say.
class CrashStateCount final : public testing::Environment {
  void TearDown() override {
    if (IsFullRun()) {
      std::cout << "[  POINTS  ] " << all_images << " crash states in all\n";
      EXPECT_TRUE(all_images >= 100'000 || testing::GTEST_FLAG(filter) != "*");
    }
  }
};

[[maybe_unused]] const testing::Environment* const kCrashStateCount =
    testing::AddGlobalTestEnvironment(new CrashStateCount);

}  // namespace

void CrashFixture::TearDown() {
  all_images += images_;
  EXPECT_TRUE(images_ > 0 || IsSkipped());
  std::cout << "[  POINTS  ] " << points_ << " points, " << images_ << " images recovered\n";
}

std::vector<FileOperation> CrashFixture::OperationsOf(int steps, bool sync_commits) const {
  std::vector<FileOperation> operations;
  FaultyFileSystem files;
  files.BeforeEachOperation([&](FileOperation operation) { operations.push_back(operation); });
  Workload(&files, workload_seed_, sync_commits).Run(steps);
  return operations;
}

std::vector<int> CrashFixture::Sample(const std::vector<FileOperation>& operations, size_t count,
                                      const std::function<bool(FileOperation)>& wanted) {
  std::vector<int> points;
  for (size_t point = 0; point < operations.size(); ++point) {
    if (wanted(operations[point])) {
      points.push_back(static_cast<int>(point));
    }
  }
  while (points.size() > count) {
    points.erase(points.begin() + random_.Below(points.size()));
  }
  return points;
}

void CrashFixture::ExpectRecovery(const FaultyFileSystem& files, Crash crash,
                                  std::span<const Contents> allowed) {
  if (!HasFailure()) {
    ++images_;
    EXPECT_TRUE(Recovers(files.After(crash, &random_), allowed)) << "crash: " << crash;
  }
}

}  // namespace tuff
