// The log's file, its records, and the writer and reader of those.

#include <gmock/gmock.h>

#include <thread>

#include "common/error.h"
#include "recovery/faulty_file_system.h"
#include "recovery/log_reader.h"
#include "recovery/log_writer.h"
#include "recovery/wal_rule.h"

namespace tuff {
namespace {

class LogTest : public testing::Test {
 protected:
  static constexpr uint32_t kBlockSize = 1024;

  static LogRecord Numbered(txn_id_t txn, size_t size = 300) {
    return {.type = RecordType::kCommit, .txn = txn, .data = std::string(size, 'x')};
  }

  static std::unique_ptr<LogFile> OpenIn(FileSystem* files) {
    return LogFile::Open(files->OpenIfPresent("log", Access::kReadWrite));
  }

  static std::vector<txn_id_t> NumbersIn(const LogFile& file) {
    std::vector<txn_id_t> numbers;
    ScanLog(file, file.GetMaster().start_lsn,
            [&](lsn_t /*lsn*/, const LogRecord& record) { numbers.push_back(record.txn); });
    return numbers;
  }

  FaultyFileSystem files_;
  Random random_{1};
  std::unique_ptr<LogFile> file_ =
      LogFile::Create(files_.CreateBeside("", "log"), 7, kFirstLsn, kBlockSize);
  std::unique_ptr<LogWriter> log_ = MakeLogWriter(file_.get(), kFirstLsn);
};

TEST_F(LogTest, ARecordComesBackWithEveryField) {
  const LogRecord record{RecordType::kCompensation,
                         1,
                         2,
                         3,
                         {4, -5, INT64_MIN},
                         {{6, true, "image"}, {7, false, std::string(5000, 'd')}},
                         "data",
                         8};
  const lsn_t lsn = log_->Append(record);
  EXPECT_EQ(ReadRecord(*file_, lsn), std::nullopt);
  log_->Write(lsn);
  EXPECT_EQ(ReadRecord(*file_, lsn), record);
  EXPECT_EQ(ReadRecord(*file_, lsn + 1), std::nullopt);
  EXPECT_EQ(log_->GetDurableLsn(), lsn);
}

TEST_F(LogTest, OneSyncServesAllRecordsSoFar) {
  int syncs = 0;
  files_.BeforeEachOperation([&](FileOperation done) { syncs += done == FileOperation::kSync; });
  const lsn_t first = log_->Append(Numbered(1));
  const lsn_t second = log_->Append(Numbered(2));
  for (const lsn_t lsn : {first, second, kNoLsn, ~kNoLsn}) {
    log_->Flush(lsn);
  }
  EXPECT_EQ(syncs, 1);
  EXPECT_EQ(log_->GetDurableLsn(), log_->GetEndLsn());
}

TEST_F(LogTest, ThreadsLoseNoRecord) {
  std::vector<std::thread> threads;
  for (txn_id_t txn = 1; txn <= 4; ++txn) {
    threads.emplace_back([this, txn] {
      for (int i = 0; i < 50; ++i) {
        const lsn_t lsn = log_->Append(Numbered(txn));
        log_->Flush(lsn);
        EXPECT_GT(log_->GetDurableLsn(), lsn);
      }
    });
  }
  std::ranges::for_each(threads, &std::thread::join);
  EXPECT_EQ(NumbersIn(*file_).size(), 200);
}

TEST_F(LogTest, AFailedWriteIsTriedAgainButAFailedSyncIsNot) {
  files_.CutNextWriteShort(0);
  EXPECT_THROW(log_->Flush(log_->Append(Numbered(1))), Error);
  log_->Flush(log_->Append(Numbered(2)));
  EXPECT_THAT(NumbersIn(*file_), testing::ElementsAre(1, 2));

  files_.FailNextSync(LostData::kStaysInCache);
  const lsn_t lsn = log_->Append(Numbered(3));
  EXPECT_THROW(log_->Flush(lsn), Error);
  EXPECT_THROW(log_->Flush(lsn), Error);
}

TEST_F(LogTest, BlocksBeforeTheStartAreUsedAgain) {
  for (txn_id_t txn = 1; txn <= 100; ++txn) {
    const lsn_t lsn = log_->Append(Numbered(txn));
    log_->Flush(lsn);
    file_->SetMaster({lsn, lsn});
  }
  EXPECT_LT(files_.SizeOf("log"), 3 * kBlockSize);
  EXPECT_THAT(NumbersIn(*OpenIn(&files_)), testing::ElementsAre(100));
}

TEST_F(LogTest, ARecordBeyondAHoleNeverComesBack) {
  log_->Flush(log_->Append(Numbered(1)));
  for (txn_id_t txn = 2; txn <= 9; ++txn) {
    log_->Write(log_->Append(Numbered(txn)));
  }
  for (int round = 0; round < 200; ++round) {
    FaultyFileSystem image = files_.After(round % 2 ? Crash::kLoseOne : Crash::kTear, &random_);
    const std::unique_ptr<LogFile> file = OpenIn(&image);
    std::vector<txn_id_t> expected;
    const lsn_t end = ScanLog(*file, kFirstLsn, [&](lsn_t /*lsn*/, const LogRecord& record) {
      expected.push_back(expected.size() + 1);
      EXPECT_EQ(record.txn, expected.back());
    });
    ASSERT_FALSE(expected.empty());

    file->Repair(end);
    const std::unique_ptr<LogWriter> log = MakeLogWriter(file.get(), end);
    log->Flush(log->Append(Numbered(expected.emplace_back(99))));
    ASSERT_EQ(NumbersIn(*OpenIn(&image)), expected);
  }
}

TEST_F(LogTest, ADeltaOrAnImageGivesThePageBack) {
  PageBytes before{};
  for (int round = 0; round < 300; ++round) {
    PageBytes after = before;
    for (size_t edits = random_.Below(4); edits > 0; --edits) {
      const size_t start = random_.OneIn(8) ? kPageEnd - 1 : random_.Below(kPageEnd);
      std::fill_n(&after[start], std::min<size_t>(1 + random_.Below(600), kPageEnd - start),
                  static_cast<char>(random_.Below(3)));
    }
    if (round % 2 == 0) {
      const auto slots = std::span(after).subspan(random_.OneIn(2) ? 0 : kPageEnd - 400, 400);
      std::rotate(slots.begin(), random_.OneIn(2) ? slots.begin() + 4 : slots.end() - 4,
                  slots.end());
      slots[random_.Below(400)] = static_cast<char>(round);
    }
    PageBytes torn{'t'};
    PageChange::Image(1, after.data()).ApplyTo(torn.data());
    ASSERT_EQ(torn, after);
    const PageChange delta = PageChange::Delta(1, before.data(), after.data());
    EXPECT_EQ(delta.IsEmpty(), before == after);
    delta.ApplyTo(before.data());
    ASSERT_EQ(before, after);
  }
}

TEST_F(LogTest, SlotsThatMoveTakeAFewBytes) {
  PageBytes before{};
  std::generate_n(before.begin(), 2000, [&] { return static_cast<char>(random_.Below(256)); });
  PageBytes after = before;
  std::copy_n(&before[100], 1900, &after[104]);
  for (auto [from, to] : {std::pair(before, after), std::pair(after, before)}) {
    const PageChange delta = PageChange::Delta(1, from.data(), to.data());
    EXPECT_LT(delta.bytes.size(), 20);
    delta.ApplyTo(from.data());
    EXPECT_EQ(from, to);
  }
}

TEST_F(LogTest, OnlyTheFirstChangeAfterTheRedoPointIsAnImage) {
  PageBytes page{};
  PageBytes untouched{};
  const auto is_image = [&](lsn_t redo_lsn) {
    const PageBytes before = page;
    ++page[100];
    const std::array pages = {ChangedPage{1, untouched.data(), untouched.data()},
                              ChangedPage{2, before.data(), page.data()}};
    const lsn_t lsn = LogChanges(log_.get(), redo_lsn, {}, pages);
    EXPECT_EQ(kPageLsnField.Get(page.data()), lsn);
    log_->Write(lsn);
    return ReadRecord(*file_, lsn).value().changes.at(0).is_image;
  };
  EXPECT_TRUE(is_image(kFirstLsn));
  EXPECT_FALSE(is_image(kFirstLsn));
  EXPECT_TRUE(is_image(log_->GetEndLsn()));
  EXPECT_EQ(untouched, PageBytes{});
}

}  // namespace
}  // namespace tuff
