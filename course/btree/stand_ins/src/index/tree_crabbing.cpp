// A stand-in for task tree_crabbing of the assignment `btree`.
// Every writer keeps the root, so there is one at a time.

#include "index/b_plus_tree.h"

namespace tuff {
namespace stand_in {

TreePath AllTheWayDown(TreePath from) {
  for (size_t left = from.Node().Level(); left > 0; --left) {
    from.Down();
  }
  return from;
}

}  // namespace stand_in

TreePath BPlusTree::LatchPath(std::string_view key, Intent /*intent*/) {
  return stand_in::AllTheWayDown({nodes_.GetPool(), key, nodes_.Write(nodes_.GetRootId())});
}

}  // namespace tuff
