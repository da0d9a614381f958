#pragma once

// A copy of an index's B+tree, for drawing it.

#include <string>
#include <vector>

#include "common/ids.h"
#include "type/schema.h"

namespace tuff {

struct KeySketch {
  /// The values, as SQL. A separator that reaches into the RID ends in " +": it lies among equal
  /// keys.
  std::string text;
  /// What the tree compares. A leaf's key is given without its RID.
  std::string bytes;
  bool is_unseen = false;  ///< A leaf's entry that is deleted, or not committed.
};

struct NodeSketch {
  page_id_t page_id = kNoPage;
  bool is_left_out = false;  ///< If so, the node was not read, and only its page is known.
  size_t percent_full = 0;
  std::vector<KeySketch> keys;
  page_id_t next_leaf = kNoPage;
  std::vector<NodeSketch> children;  ///< None for a leaf.
};

struct TreeSketch {
  /// No more nodes are read. Of a level that has too many, those in the middle are left out.
  static constexpr size_t kMaxNodes = 1000;

  std::string title;
  Schema key_schema;
  size_t height = 0;
  size_t page_count = 0;
  NodeSketch root;
};

}  // namespace tuff
