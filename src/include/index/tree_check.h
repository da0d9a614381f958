#pragma once

#include <optional>
#include <string>

#include "index/node_store.h"

namespace tuff {

/// The invariants that b_plus_tree.h states.
enum class TreeInvariant { kDepth, kOrder, kBounds, kFill, kLinks };

struct TreeFault {
  TreeInvariant invariant;
  page_id_t page_id;        ///< The node that breaks it.
  std::string description;  ///< A sentence, which names the node.
};

/// Reads a whole tree, and returns the first fault that it meets. It uses none of BPlusTree's
/// algorithms, and pins one page at a time. No thread may change the tree meanwhile. Throws
/// kCorruption if a child is not a node at all.
std::optional<TreeFault> FindTreeFault(const NodeStore& nodes);

}  // namespace tuff
