#pragma once

#include <memory>
#include <vector>

#include "grading/extensions/btree/key_space.h"
#include "grading/scripts/script.h"

namespace tuff::grading::trees {

/// Every tree of a test has its root here.
inline constexpr page_id_t kRoot = 1;

/// What one node holds.
struct NodeShape {
  static NodeShape Of(const TreeNode& node);

  bool IsLeaf() const { return level == 0; }

  size_t level = 0;
  std::vector<std::string> keys{};
  std::vector<std::string> payloads{};
  std::vector<page_id_t> children{};
  page_id_t next = kNoPage;
};

/// Where a node hangs in its tree. The pointers last as long as the TreeShape does not change.
struct Place {
  page_id_t id = kNoPage;
  const NodeShape* node = nullptr;
  /// The position of its parent among the places, or -1.
  int parent = -1;
  /// The separators around it. Null where there is none.
  const std::string* lowest = nullptr;
  const std::string* limit = nullptr;
};

/// A copy of all the nodes in a pool, which need not form a valid tree. It is cheap to copy.
class TreeShape {
 public:
  /// Null if the page is no node.
  const NodeShape* At(page_id_t id) const {
    return id < nodes_.size() ? nodes_[id].get() : nullptr;
  }
  void Set(page_id_t id, std::shared_ptr<const NodeShape> node);
  /// One more than the highest id.
  page_id_t End() const { return static_cast<page_id_t>(nodes_.size()); }

  /// The nodes that can be reached from the root, each once, in pre-order.
  std::vector<Place> Walk() const;

  // The rest need a valid tree.

  size_t Height() const { return At(kRoot)->level + 1; }
  /// From the root to the leaf whose range has `key`.
  std::vector<page_id_t> NodesOver(const std::string& key) const;
  page_id_t LeafOf(const std::string& key) const { return NodesOver(key).back(); }
  Entries GetEntries() const;

 private:
  std::vector<std::shared_ptr<const NodeShape>> nodes_;
};

/// The position of a node among the places, or -1.
int PositionOf(page_id_t id, const std::vector<Place>& places);

/// The tree as a picture. Its boxes are in the order of Walk.
Panel DrawShape(std::string title, const TreeShape& shape, const KeySpace& keys);

/// Such as "#3".
std::string NameOfNode(page_id_t id);

}  // namespace tuff::grading::trees
