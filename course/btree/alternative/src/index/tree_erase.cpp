// Erasing from a BPlusTree, with borrows and merges.
//
// A node is refilled before it loses a key, and a parent before its children merge. So no node is
// ever too small, whichever request for a page throws.

#include <string>
#include <utility>

#include "index/b_plus_tree.h"

namespace tuff {
namespace {

/// Where the sibling is, seen from the node that needs a key.
enum class Side { kLeft, kRight };

/// Two latched neighbours, and the position of the separator between them in their parent.
struct Siblings {
  size_t position;
  WritePageGuard left;
  WritePageGuard right;
};

/// Latches the key's child of the node where the path stands, and its sibling: the left one first.
Siblings LatchSiblings(NodeStore* nodes, const TreePath& path, Side side) {
  const TreeNode parent = path.Node();
  const size_t child = parent.ChildFor(path.GetKey());
  const size_t position = side == Side::kLeft ? child - 1 : child;
  WritePageGuard left = nodes->Write(parent.ChildAt(position));
  WritePageGuard right = nodes->Write(parent.ChildAt(position + 1));
  return {position, std::move(left), std::move(right)};
}

/// Moves the last key of `left` to `right`. Between inner nodes, `separator` comes down instead.
void ShiftRight(TreeNodeWriter left, TreeNodeWriter right, std::string_view separator) {
  const size_t last = left.KeyCount() - 1;
  if (left.IsLeaf()) {
    right.InsertEntry(0, left.KeyAt(last), left.PayloadAt(last));
  } else {
    right.InsertSeparator(0, separator, right.ChildAt(0));
    right.SetFirstChild(left.ChildAt(last + 1));
  }
  left.EraseAt(last);
}

/// Moves the first key of `right` to `left`. Between inner nodes, `separator` comes down instead.
void ShiftLeft(TreeNodeWriter left, TreeNodeWriter right, std::string_view separator) {
  if (left.IsLeaf()) {
    left.InsertEntry(left.KeyCount(), right.KeyAt(0), right.PayloadAt(0));
  } else {
    left.InsertSeparator(left.KeyCount(), separator, right.ChildAt(0));
    right.SetFirstChild(right.ChildAt(1));
  }
  right.EraseAt(0);
}

/// Takes one key from the sibling. Returns false, with nothing changed, if the parent has no room
/// for the new separator.
bool Borrow(TreePath* path, Siblings* pair, Side side) {
  const TreeNode left(pair->left.Data());
  const TreeNode right(pair->right.Data());
  const std::string new_separator = side == Side::kLeft ? left.SeparatorAt(left.KeyCount() - 1)
                                                        : right.SeparatorAt(right.IsLeaf() ? 1 : 0);
  if (!path->Node().CanReplaceSeparator(pair->position, new_separator)) {
    return false;
  }
  TreeNodeWriter parent = path->MutableNode();
  const auto shift = side == Side::kLeft ? ShiftRight : ShiftLeft;
  shift(TreeNodeWriter(pair->left.MutableData()), TreeNodeWriter(pair->right.MutableData()),
        parent.KeyAt(pair->position));
  parent.ReplaceSeparator(pair->position, new_separator);
  return true;
}

/// Merges two children of the node where the path stands. The path ends at the merged node.
void Merge(NodeStore* nodes, TreePath* path, Siblings pair) {
  TreeNodeWriter parent = path->MutableNode();
  TreeNodeWriter left(pair.left.MutableData());
  const TreeNode right(pair.right.Data());
  if (left.IsLeaf()) {
    left.SetNextLeaf(right.NextLeaf());
  } else {
    left.InsertSeparator(left.KeyCount(), parent.KeyAt(pair.position), right.ChildAt(0));
  }
  left.AppendFrom(right, 0);
  parent.EraseAt(pair.position);
  nodes->Free(std::move(pair.right));

  if (parent.KeyCount() == 0) {  // Only the root gets here. Its one child moves into its page.
    parent.CopyFrom(left);
    nodes->Free(std::move(pair.left));
  } else {
    pair.left.Release();
    path->Down();
  }
}

/// Borrowing changes less, so merge only if the sibling has nothing to spare and the two fit.
bool ShouldMerge(const TreeNode& parent, const Siblings& pair, Side side) {
  const TreeNode left(pair.left.Data());
  const TreeNode right(pair.right.Data());
  const TreeNode& sibling = side == Side::kLeft ? left : right;
  return !sibling.CanSpareKey() && left.CanMergeWith(right, parent.KeyAt(pair.position));
}

/// Sees to it that the node where the path stands may lose a key, and ends at that node. Returns
/// false if a new separator does not fit. The path then stands at the node that lacks the room.
bool PrepareToLoseKey(NodeStore* nodes, TreePath* path) {
  if (path->IsAtTop() || path->Node().CanSpareKey()) {  // The top is the root, or is safe.
    return true;
  }
  path->Up();
  const Side side = path->Node().ChildFor(path->GetKey()) > 0 ? Side::kLeft : Side::kRight;
  Siblings pair = LatchSiblings(nodes, *path, side);
  const bool must_merge = ShouldMerge(path->Node(), pair, side);
  if (!must_merge && !Borrow(path, &pair, side)) {
    return false;
  }
  pair.left.Release();  // The path is about to move.
  pair.right.Release();
  if (!must_merge) {
    path->Down();
    return true;
  }
  // The higher step first. The two stay siblings, but their positions may change.
  if (!PrepareToLoseKey(nodes, path)) {
    return false;
  }
  Merge(nodes, path, LatchSiblings(nodes, *path, side));
  return true;
}

}  // namespace

BPlusTree::EraseResult BPlusTree::EraseFromLeaf(TreePath* path) {
  const std::string_view key = path->GetKey();
  if (!path->Node().HasKeyAt(path->Node().LowerBound(key), key)) {
    return EraseResult::kNotFound;
  }
  if (!PrepareToLoseKey(&nodes_, path)) {
    return EraseResult::kNoRoomForSeparator;
  }
  // A refill may have moved the entry, so look for it again.
  TreeNodeWriter leaf = path->MutableNode();
  leaf.EraseAt(leaf.LowerBound(key));
  return EraseResult::kErased;
}

}  // namespace tuff
