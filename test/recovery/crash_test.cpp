// Crashes all through the workload. It runs once for each test, and images are taken as it goes.

#include <algorithm>

#include "recovery/crash_fixture.h"
#include "recovery/recovery_check.h"

namespace tuff {
namespace {

class CrashTest : public CrashFixture, public testing::WithParamInterface<Crash> {
 protected:
  static constexpr int kSteps = 100;

  /// Runs the workload, and calls `visit` at each of these points.
  void AtPoints(const std::vector<int>& points, bool sync_commits,
                FunctionRef<void(const FaultyFileSystem&, std::span<const Contents>)> visit) {
    FaultyFileSystem files;
    Workload workload(&files, workload_seed_, sync_commits);
    int point = 0;
    files.BeforeEachOperation([&](FileOperation) {
      if (std::count(points.begin(), points.end(), point) > 0 && !HasFailure()) {
        SCOPED_TRACE(fmt::format("at point {}", point));
        ++points_;
        visit(files, workload.AllowedAfter(GetParam()));
      }
      ++point;
    });
    workload.Run(kSteps);
    ExpectRecovery(files, GetParam(), workload.AllowedAfter(GetParam()));
  }

  /// A full run goes on with further workloads, until it has had its share of the crash states.
  void CrashThroughoutWorkloads(bool sync_commits) {
    do {
      SCOPED_TRACE(fmt::format("workload {}", workload_seed_));
      CrashThroughoutWorkload(sync_commits);
      ++workload_seed_;
    } while (IsFullRun() && points_ < 8400 && !HasFailure());
  }

  void CrashThroughoutWorkload(bool sync_commits) {
    const std::vector<FileOperation> operations = OperationsOf(kSteps, sync_commits);
    ASSERT_GT(operations.size(), 500);
    // Most is at stake just before a sync, so half of a sample is there.
    const size_t count = IsFullRun() ? operations.size() : Rounds(15);
    std::vector<int> points = Sample(operations, count, IsSync);
    for (const int point : Sample(operations, count, std::not_fn(IsSync))) {
      points.push_back(point);
    }
    AtPoints(points, sync_commits, [&](const FaultyFileSystem& files, auto allowed) {
      ExpectRecovery(files, GetParam(), allowed);
    });
  }

  /// Has the next process recover `image`, and cuts the power before each of its operations.
  void CutPowerThroughoutRecovery(FaultyFileSystem image, std::span<const Contents> allowed) {
    image.BeforeEachOperation([&](FileOperation operation) {
      if (IsFullRun() || random_.Below(IsSync(operation) ? 50 : 500) < Rounds(50)) {
        ExpectRecovery(image, random_.Pick(kPowerCuts), allowed);
      }
    });
    EXPECT_NO_THROW(RecoverAndWrite(&image));
  }
};

TEST_P(CrashTest, KeepsEveryAcknowledgedCommit) { CrashThroughoutWorkloads(/*sync_commits=*/true); }

TEST_P(CrashTest, LeavesAPrefixOfUnsyncedCommits) {
  CrashThroughoutWorkloads(/*sync_commits=*/false);
}

TEST_P(CrashTest, CanBeFollowedByAPowerCutDuringRecovery) {
  AtPoints(Sample(OperationsOf(kSteps), IsFullRun() ? 10 : 1, IsSync), /*sync_commits=*/true,
           [&](const FaultyFileSystem& files, auto allowed) {
             CutPowerThroughoutRecovery(files.After(GetParam(), &random_), allowed);
           });
}

INSTANTIATE_TEST_SUITE_P(Each, CrashTest,
                         testing::Values(Crash::kKill, Crash::kKillAfterFailedSync, Crash::kLoseAll,
                                         Crash::kLoseOne, Crash::kLoseSome, Crash::kTear),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace tuff
