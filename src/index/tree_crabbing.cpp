// Which latches a writer of a BPlusTree takes, and when it lets them go.

#include "index/b_plus_tree.h"

namespace tuff {

// BEGIN SOLUTION(tree_crabbing)
namespace {

/// Whether the change is sure to stop at this node, and leave its parent as it is.
bool IsSafe(const TreeNode& node, std::string_view key, BPlusTree::Intent intent) {
  switch (intent) {
    case BPlusTree::Intent::kInsert:
      return node.IsLeaf() ? node.HasRoomFor(key) : node.HasRoomForAnyKey();
    case BPlusTree::Intent::kErase:
      return node.CanSpareKey() && (node.IsLeaf() || node.CanReplaceAnySeparator());
    case BPlusTree::Intent::kUpdate:
      break;
  }
  return true;
}

/// Descends with shared latches, and latches only the leaf exclusively. The parent's latch keeps
/// the leaf from being split or merged meanwhile. Returns nothing if the root is itself a leaf.
std::optional<WritePageGuard> DescendOptimistically(NodeStore* nodes, std::string_view key) {
  ReadPageGuard page = nodes->Read(nodes->GetRootId());
  for (TreeNode node(page.Data()); !node.IsLeaf(); node = TreeNode(page.Data())) {
    const page_id_t child = node.ChildAt(node.ChildFor(key));
    if (node.Level() == 1) {
      return nodes->Write(child);
    }
    page = nodes->Read(child);
  }
  return std::nullopt;
}

}  // namespace
// END SOLUTION

TreePath BPlusTree::LatchPath(std::string_view key, Intent intent) {
  // BEGIN SOLUTION(tree_crabbing)
  // Most changes touch only their leaf. Those never shut other threads out of the nodes above it.
  if (std::optional<WritePageGuard> leaf = DescendOptimistically(&nodes_, key);
      leaf && IsSafe(TreeNode(leaf->Data()), key, intent)) {
    return {nodes_.GetPool(), key, std::move(*leaf)};
  }

  // All latches were let go, so anything may have changed. This descent relies on nothing it saw.
  TreePath path(nodes_.GetPool(), key, nodes_.Write(nodes_.GetRootId()));
  while (!path.Node().IsLeaf()) {
    path.Down();
    if (IsSafe(path.Node(), key, intent)) {
      path.ReleaseAncestors();
    }
  }
  return path;
  // END SOLUTION
}

}  // namespace tuff
