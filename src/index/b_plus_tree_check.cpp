// Verifying a BPlusTree's invariants.

#include <optional>
#include <vector>

#include "buffer/buffer_pool.h"
#include "common/error.h"
#include "index/b_plus_tree.h"
#include "index/tree_node.h"

namespace tuff {
namespace {

/// A node, with what its ancestors promise about it.
struct ExpectedNode {
  page_id_t page_id;
  uint16_t level;
  std::string lowest;
  std::optional<std::string> limit;
};

void CheckNode(const TreeNode& node, const ExpectedNode& expected) {
  const auto require = [&](bool holds, std::string_view fault) {
    if (!holds) {
      throw Error(ErrorCode::kCorruption, "B+tree node {} {}", expected.page_id, fault);
    }
  };
  require(node.Level() == expected.level, "is at the wrong depth");
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    const std::string_view key = node.KeyAt(i);
    require(i == 0 || node.KeyAt(i - 1) < key, "has keys out of order");
    require(key >= expected.lowest && (!expected.limit || key < *expected.limit),
            "has a key outside its separators");
  }
}

}  // namespace

void BPlusTree::CheckInvariants() const {
  const std::shared_lock lock(mutex_);
  const uint16_t root_level = TreeNode(ReadNode(root_id_).Data()).Level();
  std::vector<ExpectedNode> pending = {{root_id_, root_level, "", std::nullopt}};
  size_t node_count = 0;
  for (; !pending.empty(); ++node_count) {
    const ExpectedNode expected = std::move(pending.back());
    pending.pop_back();
    const ReadPageGuard page = ReadNode(expected.page_id);
    const TreeNode node(page.Data());
    CheckNode(node, expected);
    for (size_t i = 0; !node.IsLeaf() && i <= node.KeyCount(); ++i) {
      pending.push_back({node.ChildAt(i), static_cast<uint16_t>(node.Level() - 1),
                         i == 0 ? expected.lowest : std::string(node.KeyAt(i - 1)),
                         i == node.KeyCount() ? expected.limit : std::string(node.KeyAt(i))});
    }
  }
  if (node_count != PageCount()) {
    throw Error(ErrorCode::kCorruption, "the B+tree at page {} has {} nodes and should have {}",
                GetHeaderPageId(), node_count, PageCount());
  }
}

}  // namespace tuff
