#pragma once

#include <string>
#include <vector>

#include "common/ids.h"

namespace tuff {

/// Enough of a B+tree node and those below it to draw them, however large the tree is.
struct NodeSketch {
  page_id_t page_id = kNoPage;
  size_t key_count = 0;
  size_t unseen_count = 0;  ///< Entries of a leaf that are deleted, or not committed.
  size_t percent_full = 0;
  /// The first and the last few, with "…" between them. An unseen entry is in brackets.
  std::vector<std::string> keys;

  /// The parent's separator before this node; empty for a first child.
  std::string lower_bound;
  size_t siblings_left_out = 0;      ///< Just before this one.
  std::vector<NodeSketch> children;  ///< None for a leaf.
};

struct TreeSketch {
  std::string title;
  size_t height = 0;
  size_t page_count = 0;
  NodeSketch root;
};

}  // namespace tuff
