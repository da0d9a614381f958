// How a BPlusTreeIndex gives room back. It goes a leaf at a time, and holds no latch in between.

#include "index/b_plus_tree_index.h"

namespace tuff {
namespace {

std::optional<std::string> FirstKeyFrom(const BPlusTree& tree, std::string_view first) {
  std::optional<std::string> found;
  tree.ScanForward(first, [&](TreeEntry entry) {
    found = entry.key;
    return false;
  });
  return found;
}

}  // namespace

uint64_t BPlusTreeIndex::Sweep(const GarbageRule& rule) {
  last_leaf_ = kNoPage;
  uint64_t removed_bytes = 0;
  std::string unswept;  // Every entry below this has been swept.
  while (const std::optional<std::string> first = FirstKeyFrom(tree_, unswept)) {
    std::optional<TreePath> path = tree_.LatchPath(*first, BPlusTree::Intent::kUpdate);
    const TreeNode leaf = path->Node();
    unswept = std::string(leaf.KeyAt(leaf.KeyCount() - 1)) + '\0';
    if (auto garbage = SweepLeaf(&*path, leaf.LowerBound(*first), rule, &removed_bytes)) {
      path.reset();
      tree_.Erase(*garbage);  // This borrows or merges.
      unswept = std::move(*garbage);
    }
  }
  CountNewNodes();
  return removed_bytes;
}

std::optional<std::string> BPlusTreeIndex::SweepLeaf(TreePath* path, size_t first,
                                                     const GarbageRule& rule,
                                                     uint64_t* removed_bytes) {
  const TreeNode leaf = path->Node();
  const bool is_root = path->GetPageId() == tree_.GetNodes().GetRootId();
  for (size_t i = first; i < leaf.KeyCount();) {
    const auto stored = Load<Version>(leaf.PayloadAt(i).data());
    const Version version = rule.Simplify(stored);
    if (version == Version{}) {
      if (!is_root && !leaf.CanSpareKey()) {
        return std::string(leaf.KeyAt(i));
      }
      path->MutableNode().EraseAt(i);
      continue;
    }
    if (version != stored) {
      path->MutableNode().SetPayload(i, BytesOf(version));
    }
    *removed_bytes += version.removed != kNever ? leaf.SpaceFor(leaf.KeyAt(i).size()) : 0;
    ++i;
  }
  return std::nullopt;
}

void BPlusTreeIndex::ListPages(FunctionRef<void(page_id_t)> visit) const {
  visit(GetHeaderPageId());
  tree_.GetNodes().ListPages(visit);
}

}  // namespace tuff
