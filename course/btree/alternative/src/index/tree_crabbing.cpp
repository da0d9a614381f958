// Which latches a writer of a BPlusTree takes, and when it lets them go.

#include <utility>

#include "index/b_plus_tree.h"

namespace tuff {
namespace {

using Intent = BPlusTree::Intent;

/// Whether the change is sure to stop at this node.
bool IsSafe(const TreeNode& node, std::string_view key, Intent intent) {
  if (intent == Intent::kInsert) {
    return node.IsLeaf() ? node.HasRoomFor(key) : node.HasRoomForAnyKey();
  }
  if (intent == Intent::kErase) {
    return node.CanSpareKey() && (node.IsLeaf() || node.CanReplaceAnySeparator());
  }
  return true;
}

/// Descends with shared latches, and latches only the key's leaf exclusively.
WritePageGuard LatchLeaf(NodeStore* nodes, std::string_view key) {
  ReadPageGuard page = nodes->Read(nodes->GetRootId());
  while (TreeNode(page.Data()).IsLeaf()) {
    // A latch cannot be upgraded. The root may split while we hold none, so look again.
    page.Release();
    WritePageGuard root = nodes->Write(nodes->GetRootId());
    if (TreeNode(root.Data()).IsLeaf()) {
      return root;
    }
    root.Release();
    page = nodes->Read(nodes->GetRootId());
  }
  for (;;) {
    const TreeNode node(page.Data());
    const page_id_t child = node.ChildAt(node.ChildFor(key));
    if (node.Level() == 1) {
      return nodes->Write(child);  // The parent is held until the leaf is latched.
    }
    page = nodes->Read(child);
  }
}

}  // namespace

TreePath BPlusTree::LatchPath(std::string_view key, Intent intent) {
  // Be optimistic: most changes need only their leaf.
  WritePageGuard leaf = LatchLeaf(&nodes_, key);
  if (leaf.GetPageId() == nodes_.GetRootId() || IsSafe(TreeNode(leaf.Data()), key, intent)) {
    return TreePath(nodes_.GetPool(), key, std::move(leaf));
  }
  leaf.Release();

  // Start again with exclusive latches, and let go of all that is above a safe node.
  TreePath path(nodes_.GetPool(), key, nodes_.Write(nodes_.GetRootId()));
  while (!path.Node().IsLeaf()) {
    path.Down();
    if (IsSafe(path.Node(), key, intent)) {
      path.ReleaseAncestors();
    }
  }
  return path;
}

}  // namespace tuff
