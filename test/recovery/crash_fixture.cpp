#include "recovery/crash_fixture.h"

#include <iostream>

#include "recovery/recovery_check.h"

namespace tuff {

void CrashFixture::TearDown() {
  EXPECT_GT(images_, 0);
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
