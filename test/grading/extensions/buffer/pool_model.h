#pragma once

// What a test of the pool knows about the pages, and about the calls that are under way. The store
// and the replacer of the test share it with the Subject.

#include <array>
#include <bitset>
#include <string>

#include "buffer/buffer_pool.h"
#include "grading/scripts/run.h"

namespace tuff::grading::pools {

constexpr page_id_t kStoredPages = 5;
constexpr page_id_t kPageLimit = 9;  // Every page id is below this.
constexpr int kMostFrames = 4;

/// A page has one of these at each end. A page that is being changed has two different ones.
struct Stamp {
  page_id_t page_id = kNoPage;
  int counter = 0;

  bool operator==(const Stamp&) const = default;
};

constexpr Field<Stamp> kHead{0};
constexpr Field<Stamp> kTail{kPageSize - sizeof(Stamp)};

struct PageState {
  static constexpr int kAbsent = -1;
  enum class Io { kNone, kRead, kWrite };

  /// The counter after the last change, and the one that the store has.
  int latest = kAbsent;
  int stored = kAbsent;
  /// Whether the test may fetch it: it was stored at the start, or Create has returned.
  bool exists = false;
  /// False from the moment that it is in memory until the replacer picks its frame.
  bool may_be_read = true;
  bool was_used = false;
  Io io = Io::kNone;
  bool read_fails = false;
  bool write_fails = false;
};

/// A call of the pool.
struct Call {
  enum class Kind { kNone, kFetch, kCreate, kFlush, kFlushAll };

  Kind kind = Kind::kNone;
  page_id_t page_id = kNoPage;
  /// The frames that the replacer has picked for it.
  std::bitset<kMostFrames> victims{};
  int reads = 0;
  int hits_recorded = 0;
  int loads_recorded = 0;
  frame_id_t recorded_frame = 0;
  bool store_failed = false;
};

/// An operation of one thread, which makes one or two calls.
struct Errand {
  /// How many frames it may keep from other threads; 0 between operations.
  int frames_wanted = 0;
  /// The most frames that were pinned or wanted at one time since it began, its own included.
  int peak_demand = 0;
  /// The pages that it asks for, evicts, reads or writes.
  std::bitset<kPageLimit> pages{};
  Call call{};
};

struct PoolModel {
  PoolModel(Run* run, int capacity);

  Errand& CurrentErrand() { return errands[run->CurrentThread()]; }
  Call& CurrentCall() { return CurrentErrand().call; }
  /// Whether no other thread is running, so that there is only one right thing for a call to do.
  bool IsAlone() const { return run->CurrentThread() == 0; }
  /// The first frame that says it has the page, or null.
  Frame* FrameOf(page_id_t page_id) const;
  /// What the ends of the page hold when its counter has this value. A new page is all zeros.
  static Stamp StampOf(page_id_t page_id, int counter) {
    return {page_id > kStoredPages && counter == 0 ? kNoPage : page_id, counter};
  }

  Run* run;
  int capacity;
  FrameArray* frames = nullptr;
  std::array<PageState, kPageLimit> pages;
  std::array<Errand, Script::kMostThreads + 1> errands;
  /// For each frame, the pins that the test holds, and the page that they are on.
  std::array<int, kMostFrames> pins{};
  std::array<page_id_t, kMostFrames> pinned_pages{};
  std::array<bool, kMostFrames> is_being_read_into{};
  bool has_store_failed = false;
  std::bitset<kPageLimit> flushed_by_threads;
  /// The hint for the first doubtful thing that was done. It counts only if the run then fails.
  const char* suspicion = nullptr;
  /// The replacer's frames, the least recently used first.
  std::vector<frame_id_t> recency;
};

/// A store that checks each read and write against the model. Each takes two steps, between which
/// other threads can run.
std::unique_ptr<PageStore> MakeWatchfulStore(PoolModel* model);

/// A replacer that notes what it is told, and checks what it is answered.
std::unique_ptr<Replacer> MakeWatchfulReplacer(PoolModel* model);

/// Looks at the calls that are under way, after a victim has been picked.
void NoteSuspicion(PoolModel* model);
/// Gives a finding the hint that says most about its cause.
void DiagnosePool(const PoolModel& model, Finding* finding);

/// The frames, the replacer's order and the store's pages.
std::vector<Panel> DrawPool(const PoolModel& model);

}  // namespace tuff::grading::pools
