#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "common/function_ref.h"
#include "common/ids.h"

namespace tuff {

class Frame;

/// The pages of a pool that differ from their copies in the store. With it, a checkpoint need not
/// look at every frame. The frames keep it up to date. It is thread-safe.
class DirtyPageTable {
 public:
  void Add(page_id_t page_id, Frame* frame);
  void Remove(page_id_t page_id);

  /// In ascending order, so that neighbours in the file are written one after the other.
  std::vector<page_id_t> List() const;

  /// Returns false if the page is clean. Otherwise it calls `visit`, during which the page stays in
  /// its frame. If that returns false, the page is removed.
  bool Visit(page_id_t page_id, FunctionRef<bool(Frame*)> visit);

 private:
  mutable std::mutex mutex_;
  std::map<page_id_t, Frame*> pages_;
};

}  // namespace tuff
