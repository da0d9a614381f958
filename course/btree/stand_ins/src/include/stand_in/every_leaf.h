#pragma once

#include <optional>
#include <string_view>

#include "index/node_store.h"

namespace tuff::stand_in {

/// The keys that a walk is after: from `least` to `most`, which are both included.
struct KeyInterval {
  std::string_view least;
  std::optional<std::string_view> most;
  bool is_descending = false;
};

/// Gives `take` each leaf below `id` that may have such a key, until it returns false. It tries
/// every child in turn, and keeps all nodes above the leaf latched.
inline bool EveryLeaf(const NodeStore& store, page_id_t id, const KeyInterval& wanted,
                      FunctionRef<bool(ReadPageGuard&)> take) {
  ReadPageGuard held = store.Read(id);
  const TreeNode view(held.Data());
  if (view.IsLeaf()) {
    return take(held);
  }
  const size_t last = view.KeyCount();
  for (size_t step = 0; step <= last; ++step) {
    const size_t at = wanted.is_descending ? last - step : step;
    const bool is_apart = (at < last && view.KeyAt(at) <= wanted.least) ||
                          (at > 0 && wanted.most && view.KeyAt(at - 1) > *wanted.most);
    if (!is_apart && !EveryLeaf(store, view.ChildAt(at), wanted, take)) {
      return false;
    }
  }
  return true;
}

}  // namespace tuff::stand_in
