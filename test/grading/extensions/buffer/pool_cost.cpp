#include "buffer/buffer_pool.h"
#include "common/format.h"
#include "grading/extensions/buffer/pools.h"
#include "grading/harness/run_check.h"
#include "grading/scripts/memory_hooks.h"

namespace tuff::grading::pools {
namespace {

/// Has any number of pages, each of which holds only its id.
class EndlessStore final : public PageStore {
 public:
  static constexpr Field<page_id_t> kOwnId{0};

  FileHeader GetHeader() const override { return {page_id_t{1} << 16, kNoPage, ""}; }
  void ReadPage(page_id_t page_id, char* bytes) override { kOwnId.Set(bytes, page_id); }
  void WritePage(page_id_t /*page_id*/, const char* /*bytes*/) override {}
};

/// Offers the frames in turn. Nothing is pinned when it is asked.
class TakingTurns final : public Replacer {
 public:
  explicit TakingTurns(size_t frames) : frames_(frames) {}

  void RecordLoad(frame_id_t /*frame*/, page_id_t /*page_id*/) override {}
  void RecordHit(frame_id_t /*frame*/) override {}
  std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) override {
    const auto offered = static_cast<frame_id_t>(turns_++ % frames_);
    return is_evictable(offered) ? std::optional(offered) : std::nullopt;
  }

 private:
  size_t frames_;
  size_t turns_ = 0;
};

/// The accesses to memory of a number of misses, hits and flushes in a pool that is full.
uint64_t WorkInPoolOf(page_id_t frames, page_id_t rounds) {
  EndlessStore store;
  const auto pool = MakeBufferPool(&store, frames, std::make_unique<TakingTurns>(frames));
  const auto fetch = [&](page_id_t page_id) {
    const PagePin pin = pool->Fetch(page_id);
    Require(
        pin.GetFrame() != nullptr && EndlessStore::kOwnId.Get(pin.GetFrame()->Data()) == page_id,
        "stale_page_table", fmt::format("Fetch({}) did not give that page", page_id));
  };
  for (page_id_t page_id = 1; page_id <= frames; ++page_id) {
    fetch(page_id);
  }
  const uint64_t before = memory_hooks.accesses;
  const auto nth_page = [&](page_id_t count) { return 1 + count % (2 * frames); };
  for (page_id_t count = frames; count < frames + rounds; ++count) {
    fetch(nth_page(count));
    fetch(nth_page(count - frames / 2));
    pool->FlushPage(nth_page(count));
  }
  return memory_hooks.accesses - before;
}

}  // namespace

void CheckCostOfCalls() {
  constexpr page_id_t kFewFrames = 8;
  constexpr uint64_t kMostGrowth = 5;
  const page_id_t many_frames = IsLightRun() ? 2 * kFewFrames : 1024;
  const std::string story =
      fmt::format("Counts the work of misses, hits and flushes with {} frames, and with {}.",
                  kFewFrames, many_frames);
  CheckScenario(story, [&] {
    const uint64_t small = WorkInPoolOf(kFewFrames, many_frames);
    const uint64_t large = WorkInPoolOf(many_frames, many_frames);
    Require(
        large <= kMostGrowth * small, "pool_searches_frames",
        fmt::format("the calls take {} times the work in the larger pool, and may take {} times",
                    large / std::max<uint64_t>(small, 1), kMostGrowth));
  });
}

}  // namespace tuff::grading::pools
