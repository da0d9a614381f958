#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "common/function_ref.h"

namespace tuff {

/// The position of a frame in the buffer pool.
using frame_id_t = uint32_t;

/// A policy for which page leaves a full buffer pool. The pool calls it under its lock.
class Replacer {
 public:
  virtual ~Replacer() = default;

  /// Notes that the page in `frame` has been asked for.
  virtual void RecordAccess(frame_id_t frame) = 0;

  /// Picks a frame for which `is_evictable` holds; nothing only if there is none.
  virtual std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) = 0;
};

/// A CLOCK replacer for the frames 0 to `frame_count - 1`. The pool sees only this function and the
/// interface, so the class behind them can have any members.
std::unique_ptr<Replacer> MakeClockReplacer(size_t frame_count);

}  // namespace tuff
