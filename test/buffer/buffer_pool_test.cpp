#include "buffer/buffer_pool.h"

#include <thread>

#include "recovery/logged_page_store.h"
#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

constexpr PageKind kAnyKind = PageKind::kOverflow;
constexpr Field<page_id_t> kOwnId{100};
constexpr page_id_t kPagesMade = 40;

/// A pool of 8 frames over pages 1 to 40, each of which holds its own id.
class BufferPoolTest : public testing::Test {
 protected:
  BufferPoolTest() {
    Reopen();
    for (page_id_t page_id = 1; page_id <= kPagesMade; ++page_id) {
      kOwnId.Set(pool_->Allocate(kAnyKind).MutableData(), page_id);
    }
  }

  void Reopen() {
    pool_.reset();
    store_.reset();
    store_.emplace(FileSystem::Real(), file_.Path(), Access::kReadWrite, 0);
    pool_.emplace(&*store_, BufferPool::kMinCapacity);
  }
  page_id_t IdIn(page_id_t page_id) { return kOwnId.Get(pool_->Read(page_id, kAnyKind).Data()); }
  void ExpectEveryPageIntact() {
    for (page_id_t page_id = 1; page_id <= kPagesMade; ++page_id) {
      EXPECT_EQ(IdIn(page_id), page_id);
    }
  }

  const ScratchFile file_;
  std::optional<LoggedPageStore> store_;
  std::optional<BufferPool> pool_;
};

TEST_F(BufferPoolTest, EvictedPagesComeBackAsTheyWere) { ExpectEveryPageIntact(); }

TEST_F(BufferPoolTest, AFlushKeepsPagesAndRecord) {
  pool_->Flush("record");
  Reopen();
  ExpectEveryPageIntact();
  EXPECT_EQ(pool_->GetCommitRecord(), "record");
}

TEST_F(BufferPoolTest, OnlyAChangeCallsForAFlush) {
  pool_->Flush("");
  pool_->Write(1, kAnyKind);
  EXPECT_FALSE(pool_->NeedsFlush());
  pool_->Write(1, kAnyKind).MutableData();
  ExpectEveryPageIntact();
  EXPECT_TRUE(pool_->NeedsFlush());
}

TEST_F(BufferPoolTest, APinnedPageStaysWhereItIs) {
  ReadPageGuard guard = pool_->Read(1, kAnyKind);
  const char* bytes = guard.Data();
  const PagePin pin = std::move(guard).Unlatch();
  ExpectEveryPageIntact();
  EXPECT_EQ(kOwnId.Get(bytes), 1);
}

TEST_F(BufferPoolTest, AFullPoolRefusesNewPagesAndServesResidentOnes) {
  {
    const ReadPageGuard resident = pool_->Read(1, kAnyKind);
    const FrameHog hog(&*pool_, 0);
    const size_t page_count = pool_->PageCount();
    EXPECT_ERROR(kPoolExhausted, "all 8 pages", IdIn(2));
    EXPECT_ERROR(kPoolExhausted, "all 8 pages", pool_->Allocate(kAnyKind));
    EXPECT_EQ(pool_->PageCount(), page_count);
    EXPECT_EQ(IdIn(1), 1);
  }
  ExpectEveryPageIntact();
}

TEST_F(BufferPoolTest, AFreedPageIsReusedBlankEvenAfterReopening) {
  pool_->Free(pool_->Write(7, kAnyKind));
  pool_->Flush("");
  Reopen();
  const WritePageGuard page = pool_->Allocate(PageKind::kHeap);
  EXPECT_EQ(page.GetPageId(), 7);
  EXPECT_EQ(std::string(page.Data() + 1, kPageEnd - 1), std::string(kPageEnd - 1, '\0'));
  EXPECT_EQ(pool_->Allocate(kAnyKind).GetPageId(), kPagesMade + 1);
}

TEST_F(BufferPoolTest, AWrongPageIsRefusedAndLeavesNoPin) {
  EXPECT_ERROR(kCorruption, "there is no page 0", IdIn(kNoPage));
  EXPECT_ERROR(kCorruption, "there is no page 41", IdIn(kPagesMade + 1));
  EXPECT_ERROR(kCorruption, "is of kind", pool_->Write(1, PageKind::kHeap));
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
}

TEST_F(BufferPoolTest, ADamagedPageCostsNoFrame) {
  pool_->Flush("");
  store_->Checkpoint();
  file_.Write(file_.Read().replace(kPageSize + 9, 1, "x"));
  for (size_t attempt = 0; attempt < 2 * BufferPool::kMinCapacity; ++attempt) {
    EXPECT_ERROR(kCorruption, "checksum", IdIn(1));
  }
  EXPECT_EQ(IdIn(2), 2);
}

TEST_F(BufferPoolTest, TooFewFramesAreRefused) {
  pool_->Flush("");
  EXPECT_ERROR(kInvalidArgument, "not 7", BufferPool(&*store_, 7));
}

TEST_F(BufferPoolTest, AssigningToAGuardReleasesItsOldPage) {
  WritePageGuard writer = pool_->Write(1, kAnyKind);
  ReadPageGuard reader = pool_->Read(2, kAnyKind);
  writer = pool_->Write(3, kAnyKind);
  reader = pool_->Read(4, kAnyKind);
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 2);
  EXPECT_TRUE(pool_->Write(1, kAnyKind).IsOnlyPin());
  EXPECT_TRUE(pool_->Write(2, kAnyKind).IsOnlyPin());
}

TEST_F(BufferPoolTest, AReassignedGuardStillMarksItsNewPageChanged) {
  pool_->Flush("");
  {
    WritePageGuard writer = pool_->Write(1, kAnyKind);
    writer.MutableData();
    writer = pool_->Write(2, kAnyKind);
    kOwnId.Set(writer.MutableData(), 99);
  }
  pool_->Flush("");
  Reopen();
  EXPECT_EQ(IdIn(2), 99);
}

TEST_F(BufferPoolTest, AWriterCanTellThatSomeoneElseHasAPin) {
  const PagePin pin = pool_->Read(1, kAnyKind).Unlatch();
  EXPECT_FALSE(pool_->Write(1, kAnyKind).IsOnlyPin());
}

TEST_F(BufferPoolTest, ThreadsThatEvictEachOthersPagesLoseNoWrite) {
  constexpr Field<int> kVisits{200};
  constexpr int kThreads = 4;
  constexpr int kTurns = 10;
  std::vector<std::thread> threads(kThreads);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (page_id_t step = 0; step < kTurns * kPagesMade; ++step) {
        WritePageGuard page = pool_->Write(step % kPagesMade + 1, kAnyKind);
        kVisits.Set(page.MutableData(), kVisits.Get(page.Data()) + 1);
      }
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  for (page_id_t page_id = 1; page_id <= kPagesMade; ++page_id) {
    EXPECT_EQ(kVisits.Get(pool_->Read(page_id, kAnyKind).Data()), kThreads * kTurns);
  }
}

}  // namespace
}  // namespace tuff
