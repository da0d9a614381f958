// Searching a BPlusTree.

#include "index/b_plus_tree.h"

namespace tuff {

ReadPageGuard BPlusTree::FindLeaf(std::string_view key) const {
  // BEGIN SOLUTION(tree_search)
  ReadPageGuard page = nodes_.Read(nodes_.GetRootId());
  for (TreeNode node(page.Data()); !node.IsLeaf(); node = TreeNode(page.Data())) {
    // The child is latched first, and only then does the assignment let go of the parent.
    page = nodes_.Read(node.ChildAt(node.ChildFor(key)));
  }
  return page;
  // END SOLUTION
}

std::optional<std::string> BPlusTree::Find(std::string_view key) const {
  // BEGIN SOLUTION(tree_search)
  const ReadPageGuard page = FindLeaf(key);
  const TreeNode leaf(page.Data());
  const size_t position = leaf.LowerBound(key);
  if (!leaf.HasKeyAt(position, key)) {
    return std::nullopt;
  }
  return std::string(leaf.PayloadAt(position));
  // END SOLUTION
}

}  // namespace tuff
