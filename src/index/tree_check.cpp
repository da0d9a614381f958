#include "index/tree_check.h"

#include <vector>

#include "common/format.h"

namespace tuff {
namespace {

/// A node, with what its ancestors promise about it.
struct ExpectedNode {
  page_id_t page_id;
  size_t level;
  std::string lowest;
  std::optional<std::string> limit;
};

TreeFault FaultAt(page_id_t page_id, TreeInvariant invariant, std::string_view what) {
  return {invariant, page_id, fmt::format("B+tree node {} {}", page_id, what)};
}

std::optional<TreeFault> FindNodeFault(const TreeNode& node, const ExpectedNode& expected,
                                       bool is_root) {
  const page_id_t page_id = expected.page_id;
  if (node.Level() != expected.level) {
    return FaultAt(page_id, TreeInvariant::kDepth, "is not one level below its parent");
  }
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    const std::string_view key = node.KeyAt(i);
    if (i > 0 && node.KeyAt(i - 1) >= key) {
      return FaultAt(page_id, TreeInvariant::kOrder, "has keys out of order");
    }
    if (key < expected.lowest || (expected.limit && key >= *expected.limit)) {
      return FaultAt(page_id, TreeInvariant::kBounds, "has a key outside its separators");
    }
  }
  const size_t root_minimum = node.IsLeaf() ? 0 : 1;
  if (const size_t minimum = is_root ? root_minimum : node.MinKeys(); node.KeyCount() < minimum) {
    return FaultAt(page_id, TreeInvariant::kFill,
                   fmt::format("has {} key(s), and needs {}", node.KeyCount(), minimum));
  }
  return std::nullopt;
}

TreeFault LinkFault(page_id_t leaf, page_id_t found, page_id_t expected) {
  const auto name = [](page_id_t page_id) {
    return page_id == kNoPage ? "no leaf" : fmt::format("node {}", page_id);
  };
  return FaultAt(leaf, TreeInvariant::kLinks,
                 fmt::format("links to {}, but is followed by {}", name(found), name(expected)));
}

}  // namespace

std::optional<TreeFault> FindTreeFault(const NodeStore& nodes) {
  const page_id_t root_id = nodes.GetRootId();
  std::vector<ExpectedNode> pending;
  pending.push_back({root_id, TreeNode(nodes.Read(root_id).Data()).Level(), "", std::nullopt});
  page_id_t last_leaf = kNoPage;
  page_id_t last_link = kNoPage;

  while (!pending.empty()) {
    const ExpectedNode expected = std::move(pending.back());
    pending.pop_back();
    const ReadPageGuard page = nodes.Read(expected.page_id);
    const TreeNode node(page.Data());
    if (auto fault = FindNodeFault(node, expected, expected.page_id == root_id)) {
      return fault;
    }
    if (node.IsLeaf()) {
      if (last_leaf != kNoPage && last_link != expected.page_id) {
        return LinkFault(last_leaf, last_link, expected.page_id);
      }
      last_leaf = expected.page_id;
      last_link = node.NextLeaf();
      continue;
    }
    // The last child first, so that the leaves come off the stack in key order.
    for (size_t i = node.KeyCount() + 1; i-- > 0;) {
      pending.push_back({node.ChildAt(i), node.Level() - 1,
                         i == 0 ? expected.lowest : std::string(node.KeyAt(i - 1)),
                         i == node.KeyCount() ? expected.limit : std::string(node.KeyAt(i))});
    }
  }
  if (last_link != kNoPage) {
    return LinkFault(last_leaf, last_link, kNoPage);
  }
  return std::nullopt;
}

}  // namespace tuff
