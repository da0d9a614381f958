// A stand-in for task tree_search of the assignment `btree`.
// It looks at every key of a node, and keeps the root latched until it has the leaf.

#include "index/b_plus_tree.h"
#include "stand_in/every_leaf.h"

namespace tuff {

ReadPageGuard BPlusTree::FindLeaf(std::string_view key) const {
  std::optional<ReadPageGuard> only;
  stand_in::EveryLeaf(nodes_, nodes_.GetRootId(), {key, key}, [&](ReadPageGuard& met) {
    only = std::move(met);
    return false;
  });
  return std::move(only).value();
}

std::optional<std::string> BPlusTree::Find(std::string_view key) const {
  std::optional<std::string> answer;
  stand_in::EveryLeaf(nodes_, nodes_.GetRootId(), {key, key}, [&](ReadPageGuard& met) {
    const TreeNode view(met.Data());
    for (size_t at = 0; at < view.KeyCount(); ++at) {
      if (view.KeyAt(at) == key) {
        answer = view.PayloadAt(at);
      }
    }
    return false;
  });
  return answer;
}

}  // namespace tuff
