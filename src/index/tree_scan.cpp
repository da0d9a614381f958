// Scanning a BPlusTree in both directions.

#include "index/b_plus_tree.h"

namespace tuff {

void BPlusTree::ScanForward(std::string_view first, Visitor visit) const {
  // BEGIN SOLUTION(tree_scan)
  ReadPageGuard page = FindLeaf(first);
  for (size_t position = TreeNode(page.Data()).LowerBound(first);; position = 0) {
    const TreeNode leaf(page.Data());
    for (; position < leaf.KeyCount(); ++position) {
      if (!visit(leaf.EntryAt(position))) {
        return;
      }
    }
    if (leaf.NextLeaf() == kNoPage) {
      return;
    }
    page = nodes_.Read(leaf.NextLeaf());
  }
  // END SOLUTION
}

void BPlusTree::ScanBackward(std::optional<std::string_view> limit, Visitor visit) const {
  // BEGIN SOLUTION(tree_scan)
  std::optional<std::string> below(limit);
  const auto count_below = [&](const TreeNode& node) {
    return below ? node.LowerBound(*below) : node.KeyCount();
  };
  do {
    // The last separator that the descent passes on its left is where the leaf's range begins.
    std::optional<std::string> leaf_begin;
    ReadPageGuard page = nodes_.Read(nodes_.GetRootId());
    for (TreeNode node(page.Data()); !node.IsLeaf(); node = TreeNode(page.Data())) {
      const size_t child = count_below(node);
      if (child > 0) {
        leaf_begin = node.KeyAt(child - 1);
      }
      page = nodes_.Read(node.ChildAt(child));
    }

    const TreeNode leaf(page.Data());
    for (size_t count = count_below(leaf); count > 0; --count) {
      if (!visit(leaf.EntryAt(count - 1))) {
        return;
      }
    }
    below = std::move(leaf_begin);
  } while (below);
  // END SOLUTION
}

}  // namespace tuff
