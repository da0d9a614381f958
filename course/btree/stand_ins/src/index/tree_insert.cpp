// A stand-in for task tree_insert of the assignment `btree`.
// It splits nothing. When a leaf is full, it makes most of the tree anew.

#include "common/error.h"
#include "index/b_plus_tree.h"
#include "stand_in/rebuild.h"

namespace tuff {

bool BPlusTree::InsertIntoLeaf(TreePath* path, std::string_view payload) {
  const TreeNode view = path->Node();
  const TreeEntry added = {path->GetKey(), payload};
  const size_t at = view.LowerBound(added.key);
  const bool is_new = !view.HasKeyAt(at, added.key);
  if (is_new && view.HasRoomFor(added.key)) {
    path->MutableNode().InsertEntry(at, added.key, added.payload);
  } else if (is_new) {
    stand_in::Rebuild::Around(&nodes_, path, "tree_insert", [&](stand_in::LooseEntries& loose) {
      loose.emplace(added.key, added.payload);
    });
  }
  return is_new;
}

// No stand-in calls this.
// NOLINTNEXTLINE(readability-convert-member-functions-to-static)
void BPlusTree::Split(TreePath* /*path*/) { throw NotImplemented("tree_insert"); }

}  // namespace tuff
