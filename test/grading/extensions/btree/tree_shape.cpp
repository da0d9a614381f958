#include "grading/extensions/btree/tree_shape.h"

#include <algorithm>

#include "common/format.h"
#include "common/text.h"

namespace tuff::grading::trees {

NodeShape NodeShape::Of(const TreeNode& node) {
  NodeShape shape{node.Level()};
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    shape.keys.emplace_back(node.KeyAt(i));
    if (node.IsLeaf()) {
      shape.payloads.emplace_back(node.PayloadAt(i));
    }
  }
  for (size_t i = 0; !node.IsLeaf() && i <= node.KeyCount(); ++i) {
    shape.children.push_back(node.ChildAt(i));
  }
  shape.next = node.IsLeaf() ? node.NextLeaf() : kNoPage;
  return shape;
}

void TreeShape::Set(page_id_t id, std::shared_ptr<const NodeShape> node) {
  nodes_.resize(std::max<size_t>(nodes_.size(), id + 1));
  nodes_[id] = std::move(node);
}

std::vector<Place> TreeShape::Walk() const {
  std::vector<Place> places;
  places.reserve(nodes_.size());
  std::string is_met(nodes_.size(), 0);
  for (std::vector<Place> waiting = {{kRoot, At(kRoot)}}; !waiting.empty();) {
    const Place place = waiting.back();
    waiting.pop_back();
    if (place.node == nullptr || is_met[place.id] != 0) {
      continue;
    }
    is_met[place.id] = 1;
    const std::string* limit = place.limit;
    for (size_t i = place.node->children.size(); i-- > 0;) {
      const page_id_t child = place.node->children[i];
      const std::string* lowest = i > 0 ? &place.node->keys[i - 1] : place.lowest;
      waiting.push_back({child, At(child), static_cast<int>(places.size()), lowest, limit});
      limit = lowest;
    }
    places.push_back(place);
  }
  return places;
}

std::vector<page_id_t> TreeShape::NodesOver(const std::string& key) const {
  std::vector<page_id_t> ids;
  for (const Place& place : Walk()) {
    if ((place.lowest == nullptr || *place.lowest <= key) &&
        (place.limit == nullptr || key < *place.limit)) {
      ids.push_back(place.id);
    }
  }
  return ids;
}

Entries TreeShape::GetEntries() const {
  Entries entries;
  for (const Place& place : Walk()) {
    for (size_t i = 0; i < place.node->payloads.size(); ++i) {
      entries.emplace_hint(entries.end(), place.node->keys[i], place.node->payloads[i]);
    }
  }
  return entries;
}

int PositionOf(page_id_t id, const std::vector<Place>& places) {
  for (size_t i = 0; i < places.size(); ++i) {
    if (places[i].id == id) {
      return static_cast<int>(i);
    }
  }
  return -1;
}

Panel DrawShape(std::string title, const TreeShape& shape, const KeySpace& keys) {
  Panel panel{.title = std::move(title), .is_tree = true};
  const std::vector<Place> places = shape.Walk();
  for (const Place& place : places) {
    Box box{.label = NameOfNode(place.id), .parent = place.parent};
    size_t bytes = 0;
    for (const std::string& key : place.node->keys) {
      box.lines.push_back(keys.Name(key));
      bytes += key.size();
    }
    if (keys.HasLongKeys()) {
      box.flags.push_back(fmt::format("{} B", bytes));
    }
    box.next = place.node->next == kNoPage ? "" : NameOfNode(place.node->next);
    panel.boxes.push_back(std::move(box));
  }
  std::vector<std::string> apart;
  for (page_id_t id = kRoot; id < shape.End(); ++id) {
    if (const NodeShape* node = shape.At(id); node != nullptr && PositionOf(id, places) < 0) {
      const auto name = [&](const std::string& key) { return keys.Name(key); };
      apart.push_back(fmt::format("{}[{}]", NameOfNode(id), Join(node->keys, name, " ")));
    }
  }
  panel.note = apart.empty() ? "" : "no parent has " + Abbreviate(JoinTexts(apart), 90);
  return panel;
}

std::string NameOfNode(page_id_t id) { return fmt::format("#{}", id); }

}  // namespace tuff::grading::trees
