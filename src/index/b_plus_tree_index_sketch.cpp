// Sketching a BPlusTreeIndex.

#include <utility>

#include "common/text.h"
#include "index/b_plus_tree_index.h"

namespace tuff {
namespace {

KeySketch SketchKey(const Schema& key_schema, std::string_view bytes) {
  const Tuple values = DecodeKey(key_schema, bytes);
  std::string text = Join(
      values, [](const Value& value) { return value.ToSql(); }, ", ");
  if (key_schema.Size() > 1) {
    text = "(" + text + ")";
  }
  std::string encoded;
  EncodeKeyValues(values, &encoded);
  return {bytes.size() > encoded.size() ? text + " +" : text, std::string(bytes)};
}

/// Keeps the first and the last of `*nodes`, at most `most` in all.
void LeaveOutMiddle(size_t most, std::vector<NodeSketch*>* nodes) {
  if (nodes->size() > most) {
    const auto first = nodes->begin() + static_cast<ptrdiff_t>(most / 2);
    nodes->erase(first, first + static_cast<ptrdiff_t>(nodes->size() - most));
  }
}

}  // namespace

TreeSketch BPlusTreeIndex::Sketch(const Snapshot& snapshot) const {
  const WriteLatch latch = LatchWrites();
  const NodeStore& nodes = tree_.GetNodes();
  const auto read = [&](NodeSketch* sketch) {
    const ReadPageGuard page = nodes.Read(sketch->page_id);
    const TreeNode node(page.Data());
    sketch->is_left_out = false;
    sketch->percent_full = 100 * node.UsedSpace() / SlottedPage::kCapacity;
    if (node.IsLeaf()) {
      sketch->next_leaf = node.NextLeaf();
      for (size_t i = 0; i < node.KeyCount(); ++i) {
        sketch->keys.push_back(SketchKey(GetKeySchema(), KeyOfEntry(node.KeyAt(i))));
        sketch->keys.back().is_unseen = !snapshot.Sees(Load<Version>(node.PayloadAt(i).data()));
      }
      return;
    }
    sketch->children.resize(node.KeyCount() + 1);
    for (size_t i = 0; i <= node.KeyCount(); ++i) {
      sketch->children[i].page_id = node.ChildAt(i);
      sketch->children[i].is_left_out = true;
      if (i < node.KeyCount()) {
        sketch->keys.push_back(SketchKey(GetKeySchema(), node.KeyAt(i)));
      }
    }
  };

  TreeSketch tree{"", GetKeySchema(), Height(), PageCount(), {}};
  tree.root.page_id = nodes.GetRootId();
  size_t room = TreeSketch::kMaxNodes;
  std::vector<NodeSketch*> level = {&tree.root};
  for (size_t levels_left = tree.height; levels_left > 0; --levels_left) {
    // An inner level takes at most a third of the room. The one below it is twice as wide or more.
    LeaveOutMiddle(levels_left == 1 ? room : room / 3, &level);
    room -= level.size();
    for (NodeSketch* node : std::exchange(level, {})) {
      read(node);
      for (NodeSketch& child : node->children) {
        level.push_back(&child);
      }
    }
  }
  return tree;
}

}  // namespace tuff
