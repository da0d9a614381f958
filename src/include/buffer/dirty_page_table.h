#pragma once

#include <mutex>
#include <set>
#include <vector>

#include "common/ids.h"

namespace tuff {

/// The pages of a pool that differ from their copies in the store. With it, a commit need not look
/// at every frame. The frames keep it up to date. It is thread-safe.
class DirtyPageTable {
 public:
  void Add(page_id_t page_id);
  void Remove(page_id_t page_id);

  /// In ascending order, so that neighbours in the file are written one after the other.
  std::vector<page_id_t> List() const;

 private:
  mutable std::mutex mutex_;
  std::set<page_id_t> pages_;
};

}  // namespace tuff
