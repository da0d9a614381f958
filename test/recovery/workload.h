#pragma once

#include <optional>
#include <span>
#include <vector>

#include "database/database.h"
#include "recovery/faulty_file_system.h"
#include "recovery/workload_client.h"

namespace tuff {

/// A pool and a log so small that evictions and checkpoints come all the time.
StorageOptions CrampedOptions(FileSystem* files);

/// A seeded mix of all that writes to a database, from the creation of its file on. Several
/// clients take turns on one thread, so one's commit logs the uncommitted pages of the others.
///
/// It goes on through the errors that a fault of the file system explains. Any other error fails
/// the test, and so does a database that differs from the model when it is opened again.
class Workload {
 public:
  Workload(FaultyFileSystem* files, uint64_t seed, bool sync_commits = true);

  /// Takes so many steps, or stops once the test has failed, and closes the database.
  void Run(int steps);

  /// The contents that this crash may leave, if it comes now: those of the last commit that it must
  /// keep, and of each later one. Ask during Run, from the file system's observer, or afterwards.
  std::span<const Contents> AllowedAfter(Crash crash) const;

 private:
  void Step();
  void Act(WorkloadClient* client);
  void Open();
  void Close();
  void Commit(WorkloadClient* client);
  void Vacuum();
  /// Runs `work`, and fails the test if it throws what no fault explains.
  void Attempt(FunctionRef<void()> work);
  const Contents& Committed() const { return history_[acknowledged_]; }

  FaultyFileSystem* files_;
  Random random_;
  bool sync_commits_;
  std::optional<Database> database_;
  std::vector<WorkloadClient> clients_;
  int failures_before_open_ = 0;
  int failed_syncs_before_open_ = 0;

  /// The contents after each commit. The last may be in flight, or have an unknown outcome.
  std::vector<Contents> history_{1};
  size_t acknowledged_ = 0;
  size_t durable_ = 0;
};

}  // namespace tuff
