#include "index/tree_path.h"

#include "common/assert.h"

namespace tuff {

void TreePath::Down() {
  const TreeNode node = Node();
  ancestors_.push_back(GetPageId());
  below_ = pool_->Write(node.ChildAt(node.ChildFor(key_)), PageKind::kTreeNode);
}

void TreePath::Up() {
  TUFF_ASSERT(!IsAtTop(), "no change reaches above the top of its path, the root or a safe node");
  const page_id_t parent = ancestors_.back();
  ancestors_.pop_back();
  below_.reset();
  if (!IsAtTop()) {
    below_ = pool_->Write(parent, PageKind::kTreeNode);
  }
}

void TreePath::ReleaseAncestors() {
  if (!IsAtTop()) {
    top_ = std::move(*below_);
    below_.reset();
    ancestors_.clear();
  }
}

}  // namespace tuff
