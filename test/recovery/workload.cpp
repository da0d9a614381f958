#include "recovery/workload.h"

#include "database/internal/database_state.h"

namespace tuff {
namespace {

constexpr int kClients = 3;
constexpr int kCrampedPoolPages = 16;

bool Mentions(const Error& error, std::string_view text) {
  return std::string_view(error.what()).find(text) != std::string_view::npos;
}

}  // namespace

StorageOptions CrampedOptions(FileSystem* files) {
  return {.path = "db",
          .pool_pages = kCrampedPoolPages,
          .checkpoint_bytes = 32 * kPageSize,
          .files = files};
}

Workload::Workload(FaultyFileSystem* files, uint64_t seed, bool sync_commits)
    : files_(files), random_(seed), sync_commits_(sync_commits) {}

void Workload::Run(int steps) {
  for (int step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
    Attempt([&] { Step(); });
  }
  Close();
}

std::span<const Contents> Workload::AllowedAfter(Crash crash) const {
  // Commits that were never synced outlast a killed process, and so are safe from that alone.
  return std::span(history_).subspan(crash == Crash::kKill ? acknowledged_ : durable_);
}

void Workload::Step() {
  if (!database_) {
    Open();
  } else if (random_.OneIn(files_->FailedSyncs() > failed_syncs_before_open_ ? 8 : 40)) {
    Close();
  } else if (!Committed().contains(TableEntry(WorkloadClient::kSharedTable))) {
    WorkloadClient founder(0, database_->Connect(), &random_);
    founder.Begin(Committed());
    founder.CreateTable(WorkloadClient::kSharedTable);
    Commit(&founder);
  } else if (random_.OneIn(25)) {
    Vacuum();
  } else {
    Act(&clients_[random_.Below(kClients)]);
  }
}

void Workload::Act(WorkloadClient* client) {
  if (!client->InTransaction()) {
    client->Begin(Committed());
  }
  const int action = random_.Below(20);
  if (action < 9) {
    client->WriteRows(1 + random_.Below(4));
  } else if (action < 11) {
    client->WriteRows(kCrampedPoolPages);  // They take more pages than the pool has.
  } else if (action < 14) {
    client->DeleteRows();
  } else if (action < 16) {
    client->FailStatement();
  } else {
    client->ChangeDefinition();
  }

  const int ending = random_.Below(10);
  if (ending < 4) {
    Commit(client);
  } else if (ending == 4) {
    client->Rollback();
  }
}

void Workload::Open() {
  failures_before_open_ = files_->Failures();
  failed_syncs_before_open_ = files_->FailedSyncs();
  StorageOptions options = CrampedOptions(files_);
  options.sync_commits = sync_commits_;
  const auto state = std::make_shared<DatabaseState>(options, true);

  // This settles the outcome of a commit whose sync failed.
  const Contents found = ReadContents(&state->storage);
  EXPECT_TRUE(IsOneOf(found, AllowedAfter(Crash::kKill)));
  for (size_t later = acknowledged_ + 1; later < history_.size(); ++later) {
    acknowledged_ = found == history_[later] ? later : acknowledged_;
  }
  history_.resize(acknowledged_ + 1);

  database_ = OpenOn(state);
  for (int number = 0; number < kClients; ++number) {
    clients_.emplace_back(number, database_->Connect(), &random_);
  }
}

void Workload::Close() {
  clients_.clear();
  database_.reset();
  if (files_->Failures() == failures_before_open_) {
    durable_ = acknowledged_;
  }
}

void Workload::Commit(WorkloadClient* client) {
  Contents outcome = client->AppliedTo(Committed());
  if (outcome == Committed()) {
    client->Commit();  // It may have written nothing, and then it promises nothing.
    return;
  }
  history_.push_back(std::move(outcome));
  try {
    client->Commit();
  } catch (const Error& error) {
    if (!Mentions(error, "whether the last commit was kept")) {
      history_.pop_back();
    }
    throw;
  }
  acknowledged_ = history_.size() - 1;
  if (sync_commits_) {
    durable_ = acknowledged_;
  }
}

void Workload::Vacuum() {
  database_->Connect().Execute("VACUUM");
  durable_ = acknowledged_;  // It ends with a checkpoint.
}

void Workload::Attempt(FunctionRef<void()> work) {
  const int failures_before = files_->Failures();
  try {
    work();
  } catch (const Error& error) {
    const bool met_fault =
        error.GetCode() == ErrorCode::kIo && files_->Failures() > failures_before;
    const bool was_refused =
        Mentions(error, "takes no more changes") && files_->Failures() > failures_before_open_;
    EXPECT_TRUE(met_fault || was_refused) << error.what();
  }
}

}  // namespace tuff
