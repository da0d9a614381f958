#pragma once

#include <cstddef>
#include <memory>
#include <optional>

#include "buffer/replacement_policy.h"
#include "common/function_ref.h"
#include "common/ids.h"

namespace tuff {

/// Decides which page leaves a full buffer pool. The pool tells it of every access to a page, and
/// asks it for a victim when it needs a frame. It is not thread-safe.
class Replacer {
 public:
  virtual ~Replacer() = default;

  /// `frame` has been given the page `page_id`, and this is the first access to it there. Earlier
  /// accesses to the frame were to another page. Frames may get their first pages in any order.
  virtual void RecordLoad(frame_id_t frame, page_id_t page_id) = 0;

  /// The page that was last loaded into `frame` has been asked for again.
  virtual void RecordHit(frame_id_t frame) = 0;

  /// Picks a frame for which `is_evictable` holds. It returns nothing only if there is none. Only
  /// frames that have had a RecordLoad take part, and `is_evictable` must not be asked of others.
  ///
  /// The victim still takes part afterwards, since the pool may fail to evict it.
  virtual std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) = 0;
};

// Each of these makes a replacer for the frames 0 to `frame_count - 1`. The rest of the engine sees
// only them and the interface, so the classes behind them can have any members.

std::unique_ptr<Replacer> MakeReplacer(ReplacementPolicy policy, size_t frame_count);
std::unique_ptr<Replacer> MakeClockReplacer(size_t frame_count);
/// `k` is at least 1.
std::unique_ptr<Replacer> MakeLruKReplacer(size_t frame_count, size_t k);
/// The policy that the course's leaderboard measures.
std::unique_ptr<Replacer> MakeLeaderboardReplacer(size_t frame_count);

}  // namespace tuff
