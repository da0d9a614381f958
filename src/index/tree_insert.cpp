// Inserting into a BPlusTree, with splits.

#include "index/b_plus_tree.h"

namespace tuff {

// BEGIN SOLUTION(tree_insert)
namespace {

/// The position of the first key that leaves a node when it splits.
size_t ChooseSplitPosition(const TreeNode& node, std::string_view key) {
  // Keys that arrive in ascending order never come back to a leaf, so it stays as full as it may.
  if (node.IsLeaf() && node.NextLeaf() == kNoPage && node.LowerBound(key) == node.KeyCount()) {
    return node.KeyCount() - node.MinKeys();
  }
  return node.MiddlePosition();
}

/// Moves the keys from `position` on into the empty node in `right_page`.
void MoveUpperHalf(WritePageGuard* left_page, size_t position, WritePageGuard* right_page) {
  TreeNodeWriter left(left_page->MutableData());
  TreeNodeWriter right(right_page->MutableData());
  if (left.IsLeaf()) {
    // The separator is a copy, since every entry must stay in a leaf.
    right.AppendFrom(left, position);
    right.SetNextLeaf(left.NextLeaf());
    left.SetNextLeaf(right_page->GetPageId());
  } else {
    // The key at `position` moves up, and so is in neither half.
    right.SetFirstChild(left.ChildAt(position + 1));
    right.AppendFrom(left, position + 1);
  }
  left.EraseFrom(position);
}

/// The path stands at the root. The tree grows by a level.
void SplitRoot(NodeStore* nodes, TreePath* path, size_t position, std::string_view separator) {
  const size_t level = path->Node().Level();
  std::vector<WritePageGuard> halves = nodes->AllocateAll({level, level});
  WritePageGuard& left = halves.front();
  WritePageGuard& right = halves.back();

  TreeNodeWriter root = path->MutableNode();
  TreeNodeWriter(left.MutableData()).CopyFrom(root);
  MoveUpperHalf(&left, position, &right);
  root.Reset(level + 1);
  root.SetFirstChild(left.GetPageId());
  root.InsertSeparator(0, separator, right.GetPageId());
}

/// The path stands at the parent of the node to split, which has room for the separator.
void SplitChild(NodeStore* nodes, TreePath* path, size_t position, std::string_view separator) {
  const size_t child = path->Node().ChildFor(path->GetKey());
  WritePageGuard left = nodes->Write(path->Node().ChildAt(child));
  WritePageGuard right = nodes->Allocate(TreeNode(left.Data()).Level());

  MoveUpperHalf(&left, position, &right);
  path->MutableNode().InsertSeparator(child, separator, right.GetPageId());
}

}  // namespace
// END SOLUTION

bool BPlusTree::InsertIntoLeaf(TreePath* path, std::string_view payload) {
  // BEGIN SOLUTION(tree_insert)
  const std::string_view key = path->GetKey();
  size_t position = path->Node().LowerBound(key);
  if (path->Node().HasKeyAt(position, key)) {
    return false;
  }
  if (!path->Node().HasRoomFor(key)) {
    Split(path);
    position = path->Node().LowerBound(key);
  }
  path->MutableNode().InsertEntry(position, key, payload);
  return true;
  // END SOLUTION
}

void BPlusTree::Split(TreePath* path) {
  // BEGIN SOLUTION(tree_insert)
  const size_t position = ChooseSplitPosition(path->Node(), path->GetKey());
  const std::string separator = path->Node().SeparatorAt(position);
  if (path->GetPageId() == nodes_.GetRootId()) {
    SplitRoot(&nodes_, path, position, separator);
  } else {
    path->Up();
    if (!path->Node().HasRoomFor(separator)) {
      Split(path);  // The split propagates.
    }
    SplitChild(&nodes_, path, position, separator);
  }
  path->Down();
  // END SOLUTION
}

}  // namespace tuff
