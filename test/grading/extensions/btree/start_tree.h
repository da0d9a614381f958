#pragma once

// A script spells out the tree with which it starts, so a test needs no working insert, and can set
// up any legal shape. There is one kGiven operation for each key, in ascending order. Its `b` is
// the *cut* before that key: 0 within a leaf, 1 between two leaves with one parent, 2 between two
// such parents, and so on. Shrinking drops these operations like any others, and so shrinks the
// tree.

#include <optional>

#include "grading/extensions/btree/tree_shape.h"
#include "index/node_store.h"

namespace tuff::grading::trees {

/// Added to a cut, it makes the separator one less than the key, as an erase can leave it.
inline constexpr int kStaleCut = 8;

/// The tree that the kGiven operations describe, unless that breaks an invariant.
std::optional<TreeShape> ShapeFrom(const Operations& operations, const KeySpace& keys);

/// How full the nodes of a random tree are.
enum class Fullness { kLeast, kMost, kMixed };

/// Describes a legal tree with these keys, which are in ascending order.
Operations GivenAtRandom(const std::vector<int>& numbers, const KeySpace& keys, Fullness fullness,
                         Choices& choices);

/// Makes `root` and new nodes hold the tree. In an empty pool they get the ids that `shape` has.
void Plant(const TreeShape& shape, NodeStore* nodes, WritePageGuard* root);

}  // namespace tuff::grading::trees
