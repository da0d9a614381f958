#pragma once

#include <memory>
#include <string>
#include <vector>

#include "index/b_plus_tree.h"

namespace tuff::examples {

/// A BPlusTree of numbers, in a temporary file. It works before tree_crabbing is written: a writer
/// then keeps the root, which is safe but slow.
class NumberTree {
 public:
  static constexpr int kLargestKey = 999'999;

  /// With a `max_keys` of 0, a node takes as many keys as fit in its page.
  explicit NumberTree(size_t max_keys);

  bool Contains(int number) const { return tree_.Find(KeyOf(number)).has_value(); }
  bool Insert(int number);
  bool Erase(int number);
  /// Loads 1 to `count`.
  bool Load(int count);
  /// The keys from `bound` upwards, or those below it, downwards.
  std::vector<int> Scan(int bound, bool is_forward) const;

  size_t Height() const { return tree_.Height(); }
  size_t CountNodes() const { return 1 + tree_.GetNodes().NodesAdded(); }
  /// Throws if an invariant is broken.
  void Check() const;
  /// Prints the tree, and then checks it.
  void Draw() const;

 private:
  static std::string KeyOf(int number);
  TreePath Latch(std::string_view key, BPlusTree::Intent intent);

  std::unique_ptr<PageStore> store_;
  std::unique_ptr<BufferPool> pool_;
  PageAllocator allocator_;
  BPlusTree tree_;
};

}  // namespace tuff::examples
