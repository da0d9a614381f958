#pragma once

#include <cstdint>

#include "concurrency/read_counts.h"

namespace tuff {

/// What an executor has done since its parent's last Init. A *pass* is the time since its own.
struct Activity {
  uint64_t inits = 0;
  uint64_t rows = 0;
  uint64_t rows_in_pass = 0;
  uint64_t longest_pass = 0;
  bool ended = false;  ///< In this pass.
  ReadCounts reads;    ///< Its own and its descendants'.
};

}  // namespace tuff
