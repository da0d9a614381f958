// Searching a BPlusTree.

#include "index/b_plus_tree.h"

namespace tuff {

ReadPageGuard BPlusTree::FindLeaf(std::string_view key) const {
  ReadPageGuard page = nodes_.Read(nodes_.GetRootId());
  for (;;) {
    const TreeNode node(page.Data());
    if (node.IsLeaf()) {
      return page;
    }
    // Crabbing: the assignment latches the child before it lets go of the parent.
    page = nodes_.Read(node.ChildAt(node.ChildFor(key)));
  }
}

std::optional<std::string> BPlusTree::Find(std::string_view key) const {
  const ReadPageGuard page = FindLeaf(key);
  const TreeNode leaf(page.Data());
  const size_t position = leaf.LowerBound(key);
  if (!leaf.HasKeyAt(position, key)) {
    return std::nullopt;
  }
  return std::string(leaf.PayloadAt(position));  // Copied while the leaf is still latched.
}

}  // namespace tuff
