// Crashes while several threads write, commit and checkpoint. A scheduler picks who runs.

#include <gmock/gmock.h>

#include <set>

#include "database/internal/database_state.h"
#include "index/b_plus_tree.h"
#include "index/tree_check.h"
#include "recovery/crash_fixture.h"
#include "recovery/letter_pages.h"
#include "recovery/random_scheduler.h"

namespace tuff {
namespace {

constexpr int kWriters = 3;

class SeveralWritersTest : public CrashFixture {
 protected:
  void SetUp() override {
    if (!Scheduler::kIsAvailable) {
      GTEST_SKIP() << "a release build has no scheduler";
    }
  }

  /// Each writer has its own rows, so any of the commits in flight may survive without the others.
  std::vector<Contents> Allowed() const {
    std::vector<Contents> allowed = {committed_};
    for (const WorkloadClient* client : committing_) {
      for (size_t i = allowed.size(); i > 0; --i) {
        allowed.push_back(client->AppliedTo(allowed[i - 1]));
      }
    }
    return allowed;
  }

  void Commit(WorkloadClient* client) {
    committing_.push_back(client);
    client->Commit();
    committed_ = client->AppliedTo(committed_);
    std::erase(committing_, client);
  }

  void Write(Database* database, int number, Random* random) {
    WorkloadClient client(number, database->Connect(), random);
    for (int transaction = 0; transaction < 8; ++transaction) {
      client.Begin(committed_);
      client.WriteRows(1 + random->Below(5));
      if (random->OneIn(2)) {
        random->OneIn(2) ? client.DeleteRows() : client.ChangeDefinition();
      } else if (random->OneIn(3)) {
        client.FailStatement();
      }
      random->OneIn(5) ? client.Rollback() : Commit(&client);
      if (random->OneIn(12)) {
        database->Connect().Execute("VACUUM");
      }
    }
  }

  void RunWithSeed(uint64_t seed) {
    SCOPED_TRACE(fmt::format("schedule {}", seed));
    FaultyFileSystem files;
    RandomScheduler scheduler(seed);
    Random random(seed);
    StorageOptions options = CrampedOptions(&files);
    options.pool_pages = 24;
    Database database = OpenOn(std::make_shared<DatabaseState>(options, true));
    WorkloadClient founder(0, database.Connect(), &random);
    founder.Begin(committed_ = {});
    founder.CreateTable(WorkloadClient::kSharedTable);
    Commit(&founder);

    files.BeforeEachOperation([&](FileOperation operation) {
      scheduler.Pause();
      if (IsFullRun() || random_.OneIn(IsSync(operation) ? 20 : 80)) {
        const Scheduler::Scope one_step(nullptr);
        ++points_;
        const Crash crash = random_.OneIn(5) ? Crash::kKill : random_.Pick(kPowerCuts);
        ExpectRecovery(files, crash, Allowed());
      }
    });
    std::vector<std::function<void()>> writers;
    writers.reserve(kWriters);
    for (int number = 0; number < kWriters; ++number) {
      writers.emplace_back([&, number] { EXPECT_NO_THROW(Write(&database, number, &random)); });
    }
    scheduler.Run(writers);
    files.BeforeEachOperation(nullptr);
  }

  Contents committed_;
  std::vector<const WorkloadClient*> committing_;
};

TEST_F(SeveralWritersTest, LoseNoAcknowledgedCommit) {
  for (int run = 0; run < (IsFullRun() ? 15 : Rounds(3)) && !HasFailure(); ++run) {
    RunWithSeed(100 * workload_seed_ + run);
  }
}

/// Writers of one B+tree, with no latch over them all. Beside them a thread logs and checkpoints
/// all the time, so that the log gets every state in which a writer lets go of a page.
class TreeWritersTest : public testing::Test {
 protected:
  static constexpr size_t kFrames = 24;
  static constexpr page_id_t kRoot = 1;

  struct Rig {
    explicit Rig(FileSystem* files)
        : log(files, files->OpenExclusive("db", Access::kReadWrite), Access::kReadWrite,
              LetterPages::kCheckpointBytes) {}

    LoggedPageStore log;
    std::unique_ptr<BufferPool> pool = MakeBufferPool(&log, kFrames, MakeClockReplacer(kFrames));
    PageAllocator allocator{pool.get()};
  };

  /// The tree is valid, shares no page with the free list, and has every key that is `certain_`.
  void ExpectWholeTree(FaultyFileSystem image) {
    Rig rig(&image);
    const BPlusTree tree(&rig.allocator, kRoot);
    const std::optional<TreeFault> fault = FindTreeFault(tree.GetNodes());
    ASSERT_FALSE(fault) << fault->description;
    std::set<page_id_t> pages;
    const auto claim = [&](page_id_t page_id) { ASSERT_TRUE(pages.insert(page_id).second); };
    tree.GetNodes().ListPages(claim);
    rig.allocator.ListFreePages(claim);
    for (const auto& [key, is_there] : certain_) {
      EXPECT_EQ(tree.Find(key).has_value(), is_there) << key;
    }
  }

  /// Fills the tree and empties it, so that it gains and loses levels.
  void Write(Rig* rig, BPlusTree* tree, char writer) {
    for (int round = 0; round < 4; ++round) {
      for (int i = 0; i < 7; ++i) {
        const std::string key = {static_cast<char>('a' + i * 3 % 7), writer};
        certain_.erase(key);
        EXPECT_TRUE(round % 2 == 0 ? tree->Insert(key, "p") : tree->Erase(key));
        if (random_.OneIn(3)) {
          rig->log.LogCommit(1, "", /*sync=*/true, [] {});
          certain_[key] = round % 2 == 0;
        }
      }
    }
  }

  void RunWithSeed(uint64_t seed) {
    FaultyFileSystem files;
    RandomScheduler scheduler(seed);
    Rig rig(&files);
    BPlusTree tree(&rig.allocator, BPlusTree::Create(&rig.allocator, {.max_keys = 3}));
    rig.log.Checkpoint();
    certain_.clear();
    files.BeforeEachOperation([&](FileOperation /*next*/) {
      scheduler.Pause();
      if (!HasFailure() && (IsFullRun() || random_.OneIn(2))) {
        const Scheduler::Scope one_step(nullptr);
        const Crash crash = random_.OneIn(2) ? Crash::kKill : random_.Pick(kPowerCuts);
        EXPECT_NO_THROW(ExpectWholeTree(files.After(crash, &random_))) << "schedule " << seed;
      }
    });

    int writing = kWriters;
    std::vector<std::function<void()>> threads(kWriters, [&, name = std::make_shared<char>('0')] {
      EXPECT_NO_THROW(Write(&rig, &tree, ++*name));
      --writing;
    });
    threads.emplace_back([&] {
      while (writing > 0) {
        random_.OneIn(10) ? rig.log.Checkpoint() : rig.log.LogCommit(2, "", false, [] {});
      }
    });
    scheduler.Run(threads);
  }

  Random random_{1};
  std::map<std::string, bool> certain_;
};

TEST_F(TreeWritersTest, EverySplitAndMergeIsAtomic) {
  if (!Scheduler::kIsAvailable) {
    GTEST_SKIP() << "a release build has no scheduler";
  }
  for (int seed = 0; seed < (IsFullRun() ? 30 : Rounds(2)) && !HasFailure(); ++seed) {
    RunWithSeed(seed);
  }
}

}  // namespace
}  // namespace tuff
