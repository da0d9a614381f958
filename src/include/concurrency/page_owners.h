#pragma once

#include <vector>

#include "common/error.h"
#include "common/ids.h"

namespace tuff {

/// Accounts for the pages of a file. Each should be claimed once, by a store or by the free list.
class PageOwners {
 public:
  explicit PageOwners(page_id_t page_count) : is_claimed_(page_count) {}

  /// Throws kCorruption if the page has been claimed before, or there is no such page.
  void Claim(page_id_t page_id) {
    if (page_id >= is_claimed_.size() || is_claimed_[page_id]) {
      throw Error(ErrorCode::kCorruption, "page {} is used twice, or is beyond the file", page_id);
    }
    is_claimed_[page_id] = true;
  }

  std::vector<page_id_t> ListUnclaimed() const {
    std::vector<page_id_t> unclaimed;
    for (page_id_t page_id = 1; page_id < is_claimed_.size(); ++page_id) {
      if (!is_claimed_[page_id]) {
        unclaimed.push_back(page_id);
      }
    }
    return unclaimed;
  }

 private:
  std::vector<bool> is_claimed_;
};

}  // namespace tuff
