// The pool and the allocator over a real file, and on real threads. The graded suites in
// test/grading/ test the pool, its guards and its replacers alone.

#include "buffer/buffer_pool.h"

#include <thread>

#include "catalog/storage_engine.h"
#include "recovery/logged_page_store.h"
#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

constexpr PageKind kAnyKind = PageKind::kOverflow;
constexpr Field<page_id_t> kOwnId{100};
constexpr size_t kFrames = 8;
constexpr page_id_t kPagesMade = 40;

/// A pool of 8 frames over pages 1 to 40, each of which holds its own id.
class BufferPoolTest : public testing::Test {
 protected:
  BufferPoolTest() {
    Reopen();
    for (page_id_t page_id = 1; page_id <= kPagesMade; ++page_id) {
      kOwnId.Set(allocator_->Allocate(kAnyKind).MutableData(), page_id);
    }
  }

  void Reopen() {
    pool_.reset();
    store_.reset();
    FileSystem* files = FileSystem::Real();
    store_.emplace(files, files->OpenExclusive(file_.Path(), Access::kReadWrite),
                   Access::kReadWrite, StorageOptions().checkpoint_bytes);
    pool_ = MakeBufferPool(&*store_, kFrames, MakeClockReplacer(kFrames));
    allocator_.emplace(pool_.get());
  }
  void Commit() {
    store_->LogCommit(1, "", /*sync=*/false, [] {});
  }
  page_id_t IdIn(page_id_t page_id) { return kOwnId.Get(pool_->Read(page_id, kAnyKind).Data()); }
  void ExpectEveryPageIntact() {
    for (page_id_t page_id = 1; page_id <= kPagesMade; ++page_id) {
      EXPECT_EQ(IdIn(page_id), page_id);
    }
  }

  const ScratchFile file_;
  std::optional<LoggedPageStore> store_;
  std::unique_ptr<BufferPool> pool_;
  std::optional<PageAllocator> allocator_;
};

TEST_F(BufferPoolTest, EvictedPagesComeBackAsTheyWere) { ExpectEveryPageIntact(); }

TEST_F(BufferPoolTest, ACommitKeepsEveryPage) {
  Commit();
  Reopen();
  ExpectEveryPageIntact();
}

TEST_F(BufferPoolTest, AChangeIsKnownToThePoolAndThenToTheStore) {
  pool_->FlushAll();
  pool_->Write(1, kAnyKind);
  EXPECT_FALSE(pool_->HasDirtyPages());
  pool_->Write(1, kAnyKind).MutableData()[1] = 7;
  EXPECT_TRUE(pool_->HasDirtyPages());
  ExpectEveryPageIntact();
  EXPECT_FALSE(pool_->HasDirtyPages());
  EXPECT_EQ(file_.Read().at(kPageSize + 1), 7);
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
    const FrameHog hog(&*allocator_, 0);
    const size_t page_count = pool_->PageCount();
    EXPECT_ERROR(kPoolExhausted, "all 8 pages", IdIn(2));
    EXPECT_ERROR(kPoolExhausted, "all 8 pages", allocator_->Allocate(kAnyKind));
    EXPECT_EQ(pool_->PageCount(), page_count);
    EXPECT_EQ(IdIn(1), 1);
  }
  ExpectEveryPageIntact();
}

TEST_F(BufferPoolTest, AFreedPageIsReusedBlankEvenAfterReopening) {
  allocator_->Free(pool_->Write(7, kAnyKind));
  Commit();
  Reopen();
  const WritePageGuard page = allocator_->Allocate(PageKind::kHeap);
  EXPECT_EQ(page.GetPageId(), 7);
  EXPECT_EQ(std::string(page.Data() + 1, kPageEnd - 1), std::string(kPageEnd - 1, '\0'));
  EXPECT_EQ(allocator_->Allocate(kAnyKind).GetPageId(), kPagesMade + 1);
}

TEST_F(BufferPoolTest, AWrongPageIsRefusedAndLeavesNoPin) {
  EXPECT_ERROR(kCorruption, "there is no page 0", IdIn(kNoPage));
  EXPECT_ERROR(kCorruption, "there is no page 41", IdIn(kPagesMade + 1));
  EXPECT_ERROR(kCorruption, "is of kind", pool_->Write(1, PageKind::kHeap));
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
}

TEST_F(BufferPoolTest, ADamagedPageCostsNoFrame) {
  Commit();
  store_->Checkpoint();
  file_.Write(file_.Read().replace(kPageSize + 9, 1, "x"));
  for (size_t attempt = 0; attempt < 2 * kFrames; ++attempt) {
    EXPECT_ERROR(kCorruption, "checksum", IdIn(1));
  }
  EXPECT_EQ(IdIn(2), 2);
}

TEST(StorageOptionsTest, TooFewFramesAreRefused) {
  EXPECT_ERROR(kInvalidArgument, "not 7", StorageEngine({.pool_pages = 7}));
}

TEST(StorageOptionsTest, OnlyLruKKeepsAPageThroughAScan) {
  for (const ReplacementPolicy policy : {ReplacementPolicy::kClock, ReplacementPolicy::kLruK}) {
    StorageEngine storage({.pool_pages = 2 * kFrames, .replacement = policy});
    const page_id_t popular = storage.GetAllocator()->Allocate(kAnyKind).GetPageId();
    storage.GetBufferPool()->Fetch(popular);
    for (page_id_t made = 0; made < kPagesMade; ++made) {
      storage.GetAllocator()->Allocate(kAnyKind);
    }
    EXPECT_EQ(storage.GetBufferPool()->Locate(popular) != nullptr,
              policy == ReplacementPolicy::kLruK);
  }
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
        page.Release();
        pool_->FlushPage(step % 7 + 1);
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
