// A real process with real files and threads, ended by SIGKILL again and again. Timing decides
// where the signal lands, and never whether the test passes.

#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <iostream>
#include <thread>

#include "database/internal/database_state.h"
#include "recovery/bank.h"
#include "recovery/scratch_folder.h"
#include "support/random.h"

namespace tuff {
namespace {

/// What the child tells its parent. A pipe delivers a write this short in one piece.
struct Report {
  enum Event { kAboutToOpen, kOpened, kCommitted } event;
  int teller = 0;
  int transfer = 0;
};

void SendReport(int pipe, Report report) {
  if (::write(pipe, &report, sizeof(report)) != sizeof(report)) {
    ::_exit(EXIT_FAILURE);  // The parent is gone.
  }
}

/// Recovers the database and makes transfers for ever. An exception aborts the process.
[[noreturn]] void RunTellers(const StorageOptions& options, int pipe) noexcept {
  SendReport(pipe, {Report::kAboutToOpen});
  Database database = OpenOn(std::make_shared<DatabaseState>(options, true));
  SendReport(pipe, {Report::kOpened});
  const auto serve = [&](int teller) {
    Connection connection = database.Connect();
    for (int number = bank::ReadCounts(&connection)[teller] + 1;; ++number) {
      bank::Transfer(&connection, teller, number);
      SendReport(pipe, {Report::kCommitted, teller, number});
    }
  };
  std::array<std::jthread, bank::kTellers> threads;
  for (int teller = 0; teller < bank::kTellers; ++teller) {
    threads[teller] = std::jthread(serve, teller);
  }
  for (;;) {
    ::pause();
  }
}

class KillTest : public testing::Test {
 protected:
  /// Starts a child, and kills it `delay` after it has sent so many reports.
  void RunChildAndKillIt(bool sync_commits, int reports, std::chrono::microseconds delay) {
    std::array<int, 2> pipe{};
    ASSERT_EQ(::pipe(pipe.data()), 0);
    const auto [read_end, write_end] = pipe;
    const pid_t child = ::fork();
    ASSERT_GE(child, 0);
    if (child == 0) {
      ::close(read_end);
      RunTellers({path_, /*pool_pages=*/24, sync_commits, /*checkpoint_bytes=*/1 << 19}, write_end);
    }
    ::close(write_end);

    for (int received = 0; received < reports && ReceiveReport(read_end); ++received) {
    }
    std::this_thread::sleep_for(delay);
    ::kill(child, SIGKILL);
    while (ReceiveReport(read_end)) {
    }
    ::close(read_end);
    int status = 0;
    ASSERT_EQ(::waitpid(child, &status, 0), child);
    ASSERT_TRUE(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) << "the child ended by itself";
  }

  /// Returns false once the child is dead and all its reports are read.
  bool ReceiveReport(int pipe) {
    Report report{};
    if (::read(pipe, &report, sizeof(report)) != sizeof(report)) {
      return false;
    }
    openings_ += report.event == Report::kOpened ? 1 : 0;
    if (report.event == Report::kCommitted) {
      EXPECT_EQ(report.transfer, ++known_counts_.at(report.teller));
    }
    return true;
  }

  void ExpectAcknowledgedTransfers(Access access) {
    EXPECT_EQ(Database::Check(path_), std::vector<std::string>{});
    Connection connection = OpenOn(std::make_shared<DatabaseState>(
                                       StorageOptions{.path = path_, .access = access}, true))
                                .Connect();
    const bank::TransferCounts counts = bank::ReadCounts(&connection);
    for (int teller = 0; teller < bank::kTellers; ++teller) {
      EXPECT_GE(counts[teller], known_counts_[teller]) << "a commit is lost";
      EXPECT_LE(counts[teller], known_counts_[teller] + 1) << "only one can have been in flight";
    }
    EXPECT_EQ(bank::ReadBalances(&connection), bank::BalancesAfter(counts));
    known_counts_ = counts;
  }

  ScratchFolder folder_;
  const std::string path_ = folder_.PathOf("bank.tuff");
  bank::TransferCounts known_counts_{};
  int openings_ = 0;
};

TEST_F(KillTest, EveryAcknowledgedTransferSurvivesAndNoneIsHalfDone) {
  {
    Connection connection = Database(path_).Connect();
    bank::Create(&connection);
  }
  Random random(1);
  const int rounds = IsFullRun() ? 100 : 5;
  for (int round = 0; round < rounds && !HasFailure(); ++round) {
    SCOPED_TRACE(fmt::format("round {}", round));
    const bool aims_at_recovery = round % 3 == 1;
    const int reports = aims_at_recovery ? 1 : 3 + random.Below(Rounds(40));
    const std::chrono::microseconds delay(random.Below(20'000) >> random.Below(4));
    RunChildAndKillIt(/*sync_commits=*/round % 4 != 3, reports, delay);
    ExpectAcknowledgedTransfers(Access::kReadOnly);  // Recovery is left to the next child.
  }
  ExpectAcknowledgedTransfers(Access::kReadWrite);
  EXPECT_EQ(Database::Check(path_), std::vector<std::string>{});
  std::cout << "[  POINTS  ] " << rounds << " kills, " << rounds - openings_
            << " during recovery\n";
}

}  // namespace
}  // namespace tuff
