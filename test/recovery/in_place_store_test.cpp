// The InPlaceStore, and through it redo, checkpoints and undo.

#include "buffer/in_place_store.h"

#include <gmock/gmock.h>

#include "common/error.h"
#include "recovery/faulty_file_system.h"
#include "recovery/log_reader.h"

namespace tuff {
namespace {

class InPlaceStoreTest : public testing::Test {
 protected:
  static constexpr page_id_t kPages = 3;
  static constexpr size_t kFrames = 2;
  using Cells = std::array<int64_t, size_t{kPages} * InPlaceStore::kCellsPerPage>;

  InPlaceStoreTest() { InPlaceStore::Create(&files_, "db", kPages); }

  static Cells Recovered(FileSystem* files) {
    InPlaceStore store(files, "db", kFrames);
    const txn_id_t txn = store.Begin();
    Cells cells;
    for (cell_id_t cell = 0; cell < cells.size(); ++cell) {
      cells[cell] = store.Read(txn, cell);
    }
    return cells;
  }

  /// Two transactions at a time, on the even and the odd cells.
  void RunHistory(int steps) {
    InPlaceStore store(&files_, "db", kFrames);
    std::array txns = {store.Begin(), store.Begin()};
    std::array<std::map<cell_id_t, int64_t>, 2> writes;
    for (int step = 1; step <= steps; ++step) {
      const size_t who = random_.Below(2);
      if (random_.OneIn(8)) {
        store.Checkpoint();
      } else if (!random_.OneIn(4)) {
        const auto cell = static_cast<cell_id_t>(random_.Below(acknowledged_.size() / 2) * 2 + who);
        store.Write(txns[who], cell, writes[who][cell] = step);
      } else {
        if (random_.OneIn(3)) {
          store.Abort(txns[who]);
        } else {
          for (const auto& [cell, value] : writes[who]) {
            in_doubt_[cell] = value;
          }
          store.Commit(txns[who]);
          acknowledged_ = in_doubt_;
        }
        writes[who].clear();
        txns[who] = store.Begin();
      }
    }
  }

  FaultyFileSystem files_;
  Random random_{1};
  Cells acknowledged_{};
  Cells in_doubt_{};
};

TEST_F(InPlaceStoreTest, SurvivesACrashAtEveryPointAndAgainInRecovery) {
  int states = 0;
  files_.BeforeEachOperation([&](FileOperation /*next*/) {
    for (const Crash crash : {Crash::kKill, Crash::kLoseAll, Crash::kLoseSome, Crash::kTear}) {
      FaultyFileSystem image = files_.After(crash, &random_);
      const auto is_right = testing::AnyOf(acknowledged_, in_doubt_);
      image.BeforeEachOperation([&](FileOperation /*next*/) {
        if (random_.OneIn(8)) {
          FaultyFileSystem second = image.After(Crash::kTear, &random_);
          EXPECT_THAT(Recovered(&second), is_right);
        }
      });
      EXPECT_THAT(Recovered(&image), is_right) << crash << " in state " << states;
      ++states;
    }
  });
  RunHistory(80);
  EXPECT_GT(states, 400);
}

TEST_F(InPlaceStoreTest, NoUpdateIsUndoneTwice) {
  {
    InPlaceStore store(&files_, "db", 1);
    const txn_id_t txn = store.Begin();
    for (const cell_id_t cell : {0, 4, 8}) {
      store.Write(txn, cell, 1);
    }
    store.GetPool()->FlushAll();
  }
  // With one frame, each recovery leaves its last records in memory.
  for (int round = 0; round < 3; ++round) {
    const InPlaceStore store(&files_, "db", 1);
  }
  InPlaceStore store(&files_, "db", 1);
  store.GetLog()->Flush(store.GetLog()->GetEndLsn());
  std::vector<cell_id_t> undone;
  ScanLog(store.GetLogFile(), kFirstLsn, [&](lsn_t /*lsn*/, const LogRecord& record) {
    if (record.type == RecordType::kCompensation) {
      undone.push_back(record.update.cell);
    }
  });
  EXPECT_THAT(undone, testing::ElementsAre(8, 4, 0));
  EXPECT_EQ(store.Begin(), 2);
}

TEST_F(InPlaceStoreTest, RedoSkipsWhatTheFileHas) {
  {
    InPlaceStore store(&files_, "db", kFrames);
    const txn_id_t txn = store.Begin();
    store.Write(txn, 0, 1);
    store.Write(txn, 4, 2);
    store.Commit(txn);
    store.GetPool()->FlushPage(1);
  }
  EXPECT_EQ(InPlaceStore(&files_, "db", kFrames).PagesRedone(), 1);
  EXPECT_EQ(InPlaceStore(&files_, "db", kFrames).PagesRedone(), 0);
}

TEST_F(InPlaceStoreTest, ACellIsLockedUntilItsTransactionEnds) {
  InPlaceStore store(&files_, "db", kFrames);
  const txn_id_t first = store.Begin();
  const txn_id_t second = store.Begin();
  store.Write(first, 0, 5);
  EXPECT_THROW(store.Read(second, 0), Error);
  store.Abort(first);
  EXPECT_EQ(store.Read(second, 0), 0);
  EXPECT_THROW(store.Write(first, 1, 5), Error);
  EXPECT_THROW(store.Write(second, 12, 5), Error);
}

}  // namespace
}  // namespace tuff
