// Scanning a BPlusTree in both directions.

#include <optional>
#include <string>
#include <utility>

#include "index/b_plus_tree.h"

namespace tuff {
namespace {

/// How many of the node's keys are less than `limit`. Without a limit, all are.
size_t CountBelow(const TreeNode& node, const std::optional<std::string>& limit) {
  return limit ? node.LowerBound(*limit) : node.KeyCount();
}

/// A leaf, and the separator at which its range begins. The first leaf has none.
struct FencedLeaf {
  ReadPageGuard page;
  std::optional<std::string> fence;
};

/// The last leaf that could hold a key less than `limit`.
FencedLeaf FindLeafBelow(const NodeStore& nodes, const std::optional<std::string>& limit) {
  ReadPageGuard page = nodes.Read(nodes.GetRootId());
  std::optional<std::string> fence;
  while (!TreeNode(page.Data()).IsLeaf()) {
    const TreeNode node(page.Data());
    const size_t child = CountBelow(node, limit);
    if (child > 0) {
      fence = std::string(node.KeyAt(child - 1));  // A first child inherits its parent's fence.
    }
    page = nodes.Read(node.ChildAt(child));
  }
  return {std::move(page), std::move(fence)};
}

}  // namespace

void BPlusTree::ScanForward(std::string_view first, Visitor visit) const {
  ReadPageGuard page = FindLeaf(first);
  for (;;) {
    const TreeNode leaf(page.Data());
    for (size_t i = leaf.LowerBound(first); i < leaf.KeyCount(); ++i) {
      if (!visit(leaf.EntryAt(i))) {
        return;
      }
    }
    if (leaf.NextLeaf() == kNoPage) {
      return;
    }
    page = nodes_.Read(leaf.NextLeaf());  // Latches the next leaf, then lets go of this one.
  }
}

void BPlusTree::ScanBackward(std::optional<std::string_view> limit, Visitor visit) const {
  // All keys from `bound` on are done. It is the only thing kept between two descents.
  std::optional<std::string> bound(limit);
  do {
    const FencedLeaf found = FindLeafBelow(nodes_, bound);
    const TreeNode leaf(found.page.Data());
    for (size_t i = CountBelow(leaf, bound); i > 0; --i) {
      if (!visit(leaf.EntryAt(i - 1))) {
        return;
      }
    }
    bound = found.fence;
  } while (bound.has_value());
}

}  // namespace tuff
