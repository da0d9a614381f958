// Faults that the process lives through. The workload runs anew for each point, and goes on after
// the fault as far as the engine lets it.

#include <utility>

#include "recovery/crash_fixture.h"

namespace tuff {
namespace {

class DiskFaultTest : public CrashFixture {
 protected:
  static constexpr int kSteps = 40;

  /// Runs the workload with `start_fault` at each of `full_count` points whose operation is
  /// `wanted`, or at a few of them unless the run is full.
  void AtPoints(size_t full_count, const std::function<bool(FileOperation)>& wanted,
                FunctionRef<void(FaultyFileSystem*)> start_fault) {
    for (const int point :
         Sample(OperationsOf(kSteps), IsFullRun() ? full_count : Rounds(8), wanted)) {
      RunWithFault(point, start_fault);
    }
  }

  void FillDisk(FaultyFileSystem* files) {
    files->SetFreeBytes(random_.OneIn(2) ? 0 : random_.Below(kPageSize));
  }

  /// If set, a full disk has room again after so many calls have failed.
  std::optional<int> failures_until_room_;

 private:
  /// It also cuts the power now and then after the fault, and crashes at the end.
  void RunWithFault(int fault_point, FunctionRef<void(FaultyFileSystem*)> start_fault) {
    SCOPED_TRACE(fmt::format("fault at point {}", fault_point));
    ++points_;
    FaultyFileSystem files;
    Workload workload(&files, workload_seed_);
    const auto crash_now = [&](Crash crash) {
      ExpectRecovery(files, crash, workload.AllowedAfter(crash));
    };
    int point = 0;
    bool is_first_sync_after_failure = true;
    files.BeforeEachOperation([&](FileOperation operation) {
      if (point++ == fault_point) {
        start_fault(&files);
      }
      if (failures_until_room_ && files.Failures() >= failures_until_room_) {
        files.SetFreeBytes(std::nullopt);
      }
      // The first sync after a failure shows the harm before later work can cover it up.
      if (IsSync(operation) && files.Failures() > 0 &&
          (std::exchange(is_first_sync_after_failure, false) || random_.OneIn(20))) {
        crash_now(Crash::kKill);
        crash_now(random_.Pick(kPowerCuts));
      }
    });
    workload.Run(kSteps);
    crash_now(Crash::kKill);
    crash_now(Crash::kLoseAll);
  }
};

TEST_F(DiskFaultTest, TheDiskIsFullForAWhile) {
  AtPoints(150, std::not_fn(IsSync), [&](FaultyFileSystem* files) {
    failures_until_room_ = 1 + random_.Below(6);
    FillDisk(files);
  });
}

TEST_F(DiskFaultTest, TheDiskIsFullForGood) {
  AtPoints(150, std::not_fn(IsSync), [&](FaultyFileSystem* files) { FillDisk(files); });
}

TEST_F(DiskFaultTest, AWriteFailsOnce) {
  AtPoints(1000, std::not_fn(IsSync), [&](FaultyFileSystem* files) {
    files->CutNextWriteShort(random_.OneIn(2) ? 0 : random_.Below(kPageSize));
  });
}

TEST_F(DiskFaultTest, ASyncFailsAndItsDataStaysInTheCache) {
  AtPoints(1000, IsSync,
           [](FaultyFileSystem* files) { files->FailNextSync(LostData::kStaysInCache); });
}

TEST_F(DiskFaultTest, ASyncFailsAndItsDataIsGone) {
  AtPoints(1000, IsSync,
           [](FaultyFileSystem* files) { files->FailNextSync(LostData::kIsEvicted); });
}

}  // namespace
}  // namespace tuff
