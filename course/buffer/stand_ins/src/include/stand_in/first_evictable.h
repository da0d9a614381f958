#pragma once

#include <algorithm>
#include <vector>

#include "buffer/replacer.h"

namespace tuff::stand_in {

/// A replacer without a policy. It pays no attention to how the pages are used.
class FirstEvictable final : public Replacer {
 public:
  void RecordLoad(frame_id_t frame, page_id_t /*page_id*/) override {
    if (std::find(seen_.begin(), seen_.end(), frame) == seen_.end()) {
      seen_.push_back(frame);
    }
  }

  void RecordHit(frame_id_t /*frame*/) override {}

  std::optional<frame_id_t> ChooseVictim(FunctionRef<bool(frame_id_t)> is_evictable) override {
    const auto first = std::find_if(seen_.begin(), seen_.end(), is_evictable);
    return first != seen_.end() ? std::optional(*first) : std::nullopt;
  }

 private:
  std::vector<frame_id_t> seen_;
};

}  // namespace tuff::stand_in
