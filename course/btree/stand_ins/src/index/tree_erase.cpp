// A stand-in for task tree_erase of the assignment `btree`.
// It neither borrows nor merges. When a leaf would be too small, it makes most of the tree anew.

#include "index/b_plus_tree.h"
#include "stand_in/rebuild.h"

namespace tuff {

BPlusTree::EraseResult BPlusTree::EraseFromLeaf(TreePath* path) {
  const TreeNode view = path->Node();
  const size_t at = view.LowerBound(path->GetKey());
  const bool is_there = view.HasKeyAt(at, path->GetKey());
  if (is_there && (view.KeyCount() > view.MinKeys() || path->IsAtTop())) {
    path->MutableNode().EraseAt(at);
  } else if (is_there) {
    stand_in::Rebuild::Around(&nodes_, path, "tree_erase", [&](stand_in::LooseEntries& loose) {
      loose.erase(loose.find(path->GetKey()));
    });
  }
  return is_there ? EraseResult::kErased : EraseResult::kNotFound;
}

}  // namespace tuff
