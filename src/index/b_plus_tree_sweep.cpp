// How a BPlusTree gives room back: erasing garbage, merging nodes and losing levels.
// The recursion passes page ids and holds no pin, so a tall tree needs no more frames.

#include <algorithm>
#include <mutex>
#include <vector>

#include "buffer/page_allocator.h"
#include "index/b_plus_tree.h"
#include "index/tree_node.h"

namespace tuff {
namespace {

/// A merged node keeps some room, or the next insert would split it again.
constexpr size_t kMaxMergedSpace = SlottedPage::kCapacity * 3 / 4;

/// Empty for a leaf.
std::vector<page_id_t> ChildrenOf(const ReadPageGuard& page) {
  const TreeNode node(page.Data());
  std::vector<page_id_t> children;
  for (size_t i = 0; !node.IsLeaf() && i <= node.KeyCount(); ++i) {
    children.push_back(node.ChildAt(i));
  }
  return children;
}

}  // namespace

uint64_t BPlusTree::Sweep(const GarbageRule& rule) {
  const std::unique_lock lock(mutex_);
  last_leaf_ = {};
  const uint64_t kept_bytes = SweepSubtree(root_id_, rule);
  ShrinkRoot();
  return kept_bytes;
}

uint64_t BPlusTree::SweepSubtree(page_id_t page_id, const GarbageRule& rule) {
  const std::vector<page_id_t> children = ChildrenOf(ReadNode(page_id));
  if (children.empty()) {
    WritePageGuard leaf = WriteNode(page_id);
    return SweepLeaf(&leaf, rule);
  }
  uint64_t kept_bytes = 0;
  for (const page_id_t child : children) {
    kept_bytes += SweepSubtree(child, rule);
  }
  MergeChildren(page_id);
  return kept_bytes;
}

uint64_t BPlusTree::SweepLeaf(WritePageGuard* leaf, const GarbageRule& rule) {
  const TreeNode node(leaf->Data());
  bool has_garbage = false;
  uint64_t kept_bytes = 0;
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    const Version version = rule.Simplify(node.VersionAt(i));
    if (version != node.VersionAt(i)) {
      TreeNodeWriter(leaf->MutableData()).SetVersion(i, version);
    }
    has_garbage = has_garbage || version == Version{};
    kept_bytes += version.removed != kNever ? node.SpaceFor(node.KeyAt(i)) : 0;
  }
  if (has_garbage) {
    TreeNodeWriter(leaf->MutableData()).EraseGarbage();
  }
  return kept_bytes;
}

void BPlusTree::MergeChildren(page_id_t parent_id) {
  const auto key_count = [&] { return TreeNode(ReadNode(parent_id).Data()).KeyCount(); };
  for (size_t left = 0; left < key_count();) {
    if (!TryMerge(parent_id, left)) {
      ++left;
      continue;
    }
    // Children that had different parents are neighbours now, and may fit together in turn.
    const page_id_t merged = TreeNode(ReadNode(parent_id).Data()).ChildAt(left);
    if (const bool is_leaf = TreeNode(ReadNode(merged).Data()).IsLeaf(); !is_leaf) {
      MergeChildren(merged);
    }
  }
}

bool BPlusTree::TryMerge(page_id_t parent_id, size_t left) {
  WritePageGuard header = WriteHeader();
  WritePageGuard parent_page = WriteNode(parent_id);
  const TreeNode parent(parent_page.Data());
  WritePageGuard left_page = WriteNode(parent.ChildAt(left));
  WritePageGuard right_page = WriteNode(parent.ChildAt(left + 1));
  const TreeNode first(left_page.Data());
  const TreeNode second(right_page.Data());

  // Between inner nodes, the parent's separator comes down.
  const std::string_view separator = parent.KeyAt(left);
  const size_t space =
      first.UsedSpace() + second.UsedSpace() + (first.IsLeaf() ? 0 : first.SpaceFor(separator));
  const bool one_is_empty = first.KeyCount() == 0 || second.KeyCount() == 0;
  if (space > (one_is_empty ? SlottedPage::kCapacity : kMaxMergedSpace)) {
    return false;
  }

  TreeNodeWriter merged(left_page.MutableData());
  if (!merged.IsLeaf()) {
    merged.InsertSeparator(merged.KeyCount(), separator, second.ChildAt(0));
  }
  merged.AppendFrom(second, 0);
  TreeNodeWriter(parent_page.MutableData()).Erase(left, left + 1);
  Allocator().Free(std::move(right_page));
  AdjustPageCount(&header, -1);
  return true;
}

void BPlusTree::ShrinkRoot() {
  WritePageGuard header = WriteHeader();
  WritePageGuard root_page = WriteNode(root_id_);
  const TreeNode root(root_page.Data());
  while (!root.IsLeaf() && root.KeyCount() == 0) {
    WritePageGuard child = WriteNode(root.ChildAt(0));
    std::copy_n(child.Data(), kPageEnd, root_page.MutableData());
    Allocator().Free(std::move(child));
    AdjustPageCount(&header, -1);
  }
}

void BPlusTree::ListPages(FunctionRef<void(page_id_t)> visit) const {
  visit(GetHeaderPageId());
  for (std::vector<page_id_t> pending = {root_id_}; !pending.empty();) {
    visit(pending.back());
    const std::vector<page_id_t> children = ChildrenOf(ReadNode(pending.back()));
    pending.pop_back();
    pending.insert(pending.end(), children.begin(), children.end());
  }
}

}  // namespace tuff
