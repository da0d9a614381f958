// Sketching a BPlusTreeIndex.

#include <algorithm>
#include <array>
#include <utility>

#include "common/text.h"
#include "index/b_plus_tree_index.h"

namespace tuff {
namespace {

constexpr size_t kKeysSketched = 6;
/// By depth. Deeper nodes show as many as the last.
constexpr std::array<size_t, 3> kChildrenSketched = {6, 4, 2};

/// At most `most` of the positions below `count`: the first ones and the last ones.
std::vector<size_t> BothEnds(size_t count, size_t most) {
  std::vector<size_t> positions;
  for (size_t i = 0; i < std::min(count, most); ++i) {
    positions.push_back(count <= most || 2 * i < most ? i : count - most + i);
  }
  return positions;
}

std::string DescribeKey(const Schema& key_schema, std::string_view key) {
  const Tuple values = DecodeKey(key_schema, key);
  return values.Size() == 1 ? Abbreviate(values[0].ToSql(), 30) : values.ToString();
}

NodeSketch SketchNode(const NodeStore& nodes, page_id_t page_id, size_t depth,
                      const Schema& key_schema, const Snapshot& snapshot) {
  PageBytes copy;  // So that no pin is held on the way down.
  std::copy_n(nodes.Read(page_id).Data(), kPageSize, copy.begin());
  const TreeNode node(copy.data());
  const auto is_unseen = [&](size_t i) {
    return node.IsLeaf() && !snapshot.Sees(Load<Version>(node.PayloadAt(i).data()));
  };

  NodeSketch sketch;
  sketch.page_id = page_id;
  sketch.key_count = node.KeyCount();
  sketch.percent_full = 100 * node.UsedSpace() / SlottedPage::kCapacity;
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    sketch.unseen_count += is_unseen(i) ? 1 : 0;
  }
  size_t next = 0;
  for (const size_t i : BothEnds(node.KeyCount(), kKeysSketched)) {
    if (std::exchange(next, i + 1) != i) {
      sketch.keys.emplace_back("…");
    }
    const std::string key = DescribeKey(key_schema, node.KeyAt(i));
    sketch.keys.push_back(is_unseen(i) ? "[" + key + "]" : key);
  }

  const size_t most = kChildrenSketched[std::min(depth, kChildrenSketched.size() - 1)];
  next = 0;
  for (const size_t i : BothEnds(node.IsLeaf() ? 0 : node.KeyCount() + 1, most)) {
    NodeSketch child = SketchNode(nodes, node.ChildAt(i), depth + 1, key_schema, snapshot);
    child.lower_bound = i == 0 ? "" : DescribeKey(key_schema, node.KeyAt(i - 1));
    child.siblings_left_out = i - std::exchange(next, i + 1);
    sketch.children.push_back(std::move(child));
  }
  return sketch;
}

}  // namespace

TreeSketch BPlusTreeIndex::Sketch(const Snapshot& snapshot) const {
  const WriteLatch latch = LatchWrites();
  const NodeStore& nodes = tree_.GetNodes();
  return {"", Height(), PageCount(),
          SketchNode(nodes, nodes.GetRootId(), 0, GetKeySchema(), snapshot)};
}

}  // namespace tuff
