// Erasing from a BPlusTree, with borrows and merges.

#include "index/b_plus_tree.h"

namespace tuff {

// BEGIN SOLUTION(tree_erase)
namespace {

/// Where a node's sibling is.
enum class Side { kLeft, kRight };

/// Two children of one node, with the separator at `position` between them.
struct Siblings {
  size_t position;
  WritePageGuard left;
  WritePageGuard right;
};

/// The path stands at a parent. Latches the child on the path and its sibling.
Siblings LatchWithSibling(NodeStore* nodes, const TreePath& path, Side side) {
  const TreeNode parent = path.Node();
  const size_t child = parent.ChildFor(path.GetKey());
  const size_t position = side == Side::kLeft ? child - 1 : child;
  // Left first, as a scan goes. In the other order, each could wait for the other.
  WritePageGuard left = nodes->Write(parent.ChildAt(position));
  WritePageGuard right = nodes->Write(parent.ChildAt(position + 1));
  return {position, std::move(left), std::move(right)};
}

/// Moves the last key of `left` to `right`. Between inner nodes it rotates through the parent: the
/// old separator comes down, and the key goes up in its place.
void ShiftRight(TreeNodeWriter left, std::string_view separator, TreeNodeWriter right) {
  const size_t last = left.KeyCount() - 1;
  if (left.IsLeaf()) {
    right.InsertEntry(0, left.KeyAt(last), left.PayloadAt(last));
  } else {
    right.InsertSeparator(0, separator, right.ChildAt(0));
    right.SetFirstChild(left.ChildAt(last + 1));
  }
  left.EraseAt(last);
}

/// Moves the first key of `right` to `left`, in the same way.
void ShiftLeft(TreeNodeWriter left, std::string_view separator, TreeNodeWriter right) {
  if (left.IsLeaf()) {
    left.InsertEntry(left.KeyCount(), right.KeyAt(0), right.PayloadAt(0));
  } else {
    left.InsertSeparator(left.KeyCount(), separator, right.ChildAt(0));
    right.SetFirstChild(right.ChildAt(1));
  }
  right.EraseAt(0);
}

/// The path stands at the parent. Takes one key from the sibling on `side`. Returns false, and
/// changes nothing, if the parent has no room for the new separator.
bool BorrowOne(TreePath* path, Siblings* pair, Side side) {
  const TreeNode lender((side == Side::kLeft ? pair->left : pair->right).Data());
  const size_t cut_on_right = lender.IsLeaf() ? 1 : 0;
  const std::string separator =
      lender.SeparatorAt(side == Side::kLeft ? lender.KeyCount() - 1 : cut_on_right);
  if (!path->Node().CanReplaceSeparator(pair->position, separator)) {
    return false;
  }
  const auto shift = side == Side::kLeft ? ShiftRight : ShiftLeft;
  shift(TreeNodeWriter(pair->left.MutableData()), path->Node().KeyAt(pair->position),
        TreeNodeWriter(pair->right.MutableData()));
  path->MutableNode().ReplaceSeparator(pair->position, separator);
  return true;
}

/// The same, but it goes on until the two are even. Or the next erase would have to borrow again.
bool Borrow(TreePath* path, Siblings* pair, Side side) {
  const TreeNode lender((side == Side::kLeft ? pair->left : pair->right).Data());
  const TreeNode borrower((side == Side::kLeft ? pair->right : pair->left).Data());
  if (!BorrowOne(path, pair, side)) {
    return false;
  }
  while (lender.KeyCount() > borrower.KeyCount() + 1 && lender.CanSpareKey() &&
         borrower.HasRoomForAnyKey() && BorrowOne(path, pair, side)) {
  }
  return true;
}

/// The path stands at the parent. Moves the right node into the left, and the path to the result.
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

  // Only the root may lose its last key. Its one child moves into it, and the tree loses a level.
  const bool loses_level = parent.KeyCount() == 0;
  if (loses_level) {
    parent.CopyFrom(left);
  }
  nodes->Free(std::move(pair.right));  // Not before the tree is valid: a crash may stop us here.
  if (loses_level) {
    nodes->Free(std::move(pair.left));
  } else {
    pair.left.Release();
    path->Down();
  }
}

bool MayLoseKey(const NodeStore& nodes, const TreePath& path) {
  return path.GetPageId() == nodes.GetRootId() || path.Node().CanSpareKey();
}

/// Gives more keys to the node where the path stands, which cannot spare one. It merges with a
/// sibling if the two fit in one node, and otherwise borrows from it.
///
/// A borrow changes a separator, and the new one may be too long for its node. Then this returns
/// false with nothing changed, and the path stands at that node.
bool Refill(NodeStore* nodes, TreePath* path) {
  path->Up();
  const Side side = path->Node().ChildFor(path->GetKey()) > 0 ? Side::kLeft : Side::kRight;
  std::optional<Siblings> pair = LatchWithSibling(nodes, *path, side);

  const TreeNode left(pair->left.Data());
  if (!left.CanMergeWith(TreeNode(pair->right.Data()), path->Node().KeyAt(pair->position))) {
    if (!Borrow(path, &*pair, side)) {
      return false;
    }
    pair.reset();
    path->Down();
    return true;
  }

  if (!MayLoseKey(*nodes, *path)) {
    // The merge propagates. The children are let go meanwhile, as the order of latches requires.
    pair.reset();
    if (!Refill(nodes, path)) {
      return false;
    }
    pair = LatchWithSibling(nodes, *path, side);
  }
  Merge(nodes, path, std::move(*pair));
  return true;
}

}  // namespace
// END SOLUTION

BPlusTree::EraseResult BPlusTree::EraseFromLeaf(TreePath* path) {
  // BEGIN SOLUTION(tree_erase)
  const std::string_view key = path->GetKey();
  if (!path->Node().HasKeyAt(path->Node().LowerBound(key), key)) {
    return EraseResult::kNotFound;
  }
  if (!MayLoseKey(nodes_, *path) && !Refill(&nodes_, path)) {
    return EraseResult::kNoRoomForSeparator;
  }
  path->MutableNode().EraseAt(path->Node().LowerBound(key));
  return EraseResult::kErased;
  // END SOLUTION
}

}  // namespace tuff
