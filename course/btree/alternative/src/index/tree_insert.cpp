// Inserting into a BPlusTree, with splits.
//
// Each split first gets all its pages and then changes them, so a refused page leaves a valid tree.

#include <string>
#include <vector>

#include "index/b_plus_tree.h"

namespace tuff {
namespace {

/// Moves what lies after position `cut` of `left` to the empty node in `right_page`.
void MoveUpperHalf(TreeNodeWriter left, size_t cut, WritePageGuard* right_page) {
  TreeNodeWriter right(right_page->MutableData());
  if (left.IsLeaf()) {
    right.AppendFrom(left, cut);
    right.SetNextLeaf(left.NextLeaf());
    left.SetNextLeaf(right_page->GetPageId());
  } else {
    // The key at the cut goes to the parent, and the child after it leads the new node.
    right.SetFirstChild(left.ChildAt(cut + 1));
    right.AppendFrom(left, cut + 1);
  }
  left.EraseFrom(cut);
}

/// Splits the root, where the path stands. The root keeps its page, and rises by one level.
void SplitRoot(NodeStore* nodes, TreePath* path, size_t cut, const std::string& separator) {
  const size_t level = path->Node().Level();
  std::vector<WritePageGuard> halves = nodes->AllocateAll({level, level});

  TreeNodeWriter root = path->MutableNode();
  TreeNodeWriter left(halves[0].MutableData());
  left.CopyFrom(root);
  MoveUpperHalf(left, cut, &halves[1]);
  root.Reset(level + 1);
  root.SetFirstChild(halves[0].GetPageId());
  root.InsertSeparator(0, separator, halves[1].GetPageId());
}

/// Splits the key's child of the node where the path stands, which has room for the separator.
void SplitChild(NodeStore* nodes, TreePath* path, size_t cut, const std::string& separator) {
  const size_t position = path->Node().ChildFor(path->GetKey());
  WritePageGuard left_page = nodes->Write(path->Node().ChildAt(position));
  WritePageGuard right_page = nodes->Allocate(path->Node().Level() - 1);

  MoveUpperHalf(TreeNodeWriter(left_page.MutableData()), cut, &right_page);
  path->MutableNode().InsertSeparator(position, separator, right_page.GetPageId());
}

}  // namespace

bool BPlusTree::InsertIntoLeaf(TreePath* path, std::string_view payload) {
  const std::string_view key = path->GetKey();
  if (path->Node().HasKeyAt(path->Node().LowerBound(key), key)) {
    return false;
  }
  if (!path->Node().HasRoomFor(key)) {
    Split(path);
  }
  // After a split this is another node, so look for the position only now.
  TreeNodeWriter leaf = path->MutableNode();
  leaf.InsertEntry(leaf.LowerBound(key), key, payload);
  return true;
}

void BPlusTree::Split(TreePath* path) {
  const size_t cut = path->Node().MiddlePosition();
  const std::string separator = path->Node().SeparatorAt(cut);
  if (path->GetPageId() == nodes_.GetRootId()) {
    SplitRoot(&nodes_, path, cut, separator);
  } else {
    path->Up();
    if (!path->Node().HasRoomFor(separator)) {
      Split(path);  // Ends at the half that is now our node's parent.
    }
    SplitChild(&nodes_, path, cut, separator);
  }
  path->Down();
}

}  // namespace tuff
