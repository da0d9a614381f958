// Searching and growing a BPlusTree. Shrinking is in b_plus_tree_sweep.cpp.

#include "index/b_plus_tree.h"

#include <algorithm>
#include <mutex>

#include "buffer/page_allocator.h"
#include "common/assert.h"
#include "common/error.h"
#include "index/tree_node.h"

namespace tuff {
namespace {

/// In the header page.
constexpr Field<page_id_t> kRootPage{16};

static_assert(4 * (SlottedPage::kSlotSize + sizeof(Version) + BPlusTree::kMaxKeySize) <=
              SlottedPage::kCapacity);

/// The position of the first record that leaves a node that is split to make room for `key`.
size_t ChooseSplitPosition(const TreeNode& node, std::string_view key, bool is_last_child) {
  const size_t last = node.KeyCount() - 1;
  if (is_last_child && key > node.KeyAt(last)) {
    return last;  // Keys that arrive in order will not come back, so leave the node full.
  }
  size_t position = 1;
  for (size_t used = node.SpaceFor(node.KeyAt(0));
       position < last && used < node.UsedSpace() / 2;) {
    used += node.SpaceFor(node.KeyAt(position++));
  }
  return position;
}

/// The key that will divide the two halves. Between leaves, the shortest string that can will do.
std::string ChooseSeparator(const TreeNode& node, size_t position) {
  const std::string_view right = node.KeyAt(position);
  if (!node.IsLeaf()) {
    return std::string(right);
  }
  const std::string_view left = node.KeyAt(position - 1);
  return {right.begin(), std::mismatch(left.begin(), left.end(), right.begin()).second + 1};
}

void InsertIntoLeaf(WriteScope* write, WritePageGuard* leaf, size_t position,
                    std::string_view key) {
  const Version version{write->StampCreation(TreeNode(leaf->Data()).SpaceFor(key))};
  TreeNodeWriter(leaf->MutableData()).InsertEntry(position, key, version);
}

}  // namespace

page_id_t BPlusTree::Create(PageAllocator* allocator) {
  WritePageGuard header = allocator->Allocate(PageKind::kTreeHeader);
  try {
    WritePageGuard root = allocator->Allocate(PageKind::kTreeNode);
    TreeNodeWriter(root.MutableData()).Reset(0);
    kRootPage.Set(header.MutableData(), root.GetPageId());
  } catch (const Error&) {
    allocator->Free(std::move(header));
    throw;
  }
  kPageCountField.Set(header.MutableData(), 1);
  return header.GetPageId();
}

BPlusTree::BPlusTree(TransactionManager* manager, page_id_t header_page_id)
    : VersionedStore(manager, header_page_id, PageKind::kTreeHeader),
      root_id_(kRootPage.Get(ReadHeader().Data())) {}

bool BPlusTree::Insert(WriteScope* write, std::string_view key) {
  TUFF_ASSERT(key.size() <= kMaxKeySize, "the caller checks the key's size");
  const std::unique_lock lock(mutex_);
  for (;; Split(key, 0)) {
    WritePageGuard page = WriteNode(FindLeafToInsert(key));
    const TreeNode leaf(page.Data());
    size_t position = leaf.LowerBound(key);
    const auto is_present = [&] {
      return position < leaf.KeyCount() && leaf.KeyAt(position) == key;
    };
    if (is_present() || !leaf.HasRoomFor(key)) {
      SweepLeaf(&page, CurrentGarbageRule());
      position = leaf.LowerBound(key);
    }
    if (is_present()) {
      return false;
    }
    if (leaf.HasRoomFor(key)) {
      InsertIntoLeaf(write, &page, position, key);
      return true;
    }
  }
}

bool BPlusTree::TryInsertAlone(WriteScope* write, std::string_view key, size_t prefix_size) {
  const std::unique_lock lock(mutex_);
  WritePageGuard page = WriteNode(FindLeafToInsert(key));
  const TreeNode leaf(page.Data());
  const size_t position = leaf.LowerBound(key);
  // Keys with one prefix lie together. At an end of the leaf, its bound stands for those beyond.
  const auto has_prefix = [&](std::string_view other) {
    return CompareBytes(other.substr(0, prefix_size), key.substr(0, prefix_size)) == 0;
  };
  if (has_prefix(position > 0 ? leaf.KeyAt(position - 1) : last_leaf_.begin) ||
      (position < leaf.KeyCount() ? has_prefix(leaf.KeyAt(position))
                                  : last_leaf_.end && has_prefix(*last_leaf_.end)) ||
      !leaf.HasRoomFor(key)) {
    return false;
  }
  InsertIntoLeaf(write, &page, position, key);
  return true;
}

Standing BPlusTree::Remove(WriteScope* write, std::string_view key) {
  const std::unique_lock lock(mutex_);
  WritePageGuard page = WriteNode(FindNode(key, 0));
  const TreeNode leaf(page.Data());
  const size_t position = leaf.LowerBound(key);
  if (position == leaf.KeyCount() || leaf.KeyAt(position) != key) {
    return Standing::kGone;
  }
  const Standing standing = write->Examine(leaf.VersionAt(position));
  if (standing == Standing::kCurrent) {
    const Version removed = write->StampRemoval(leaf.VersionAt(position), leaf.SpaceFor(key));
    TreeNodeWriter(page.MutableData()).SetVersion(position, removed);
  }
  return standing;
}

void BPlusTree::ScanLeaf(ByteRange* range,
                         FunctionRef<void(std::string_view, Version)> visit) const {
  const std::shared_lock lock(mutex_);
  std::string next_leaf_start = range->end;
  const bool is_in_last_leaf = last_leaf_.Covers(range->begin);
  if (is_in_last_leaf && last_leaf_.end) {
    next_leaf_start = std::min(range->end, *last_leaf_.end);
  }
  ReadPageGuard page = ReadNode(is_in_last_leaf ? last_leaf_.page_id : root_id_);
  for (TreeNode node(page.Data()); !node.IsLeaf(); node = TreeNode(page.Data())) {
    const size_t child = node.ChildFor(range->begin);
    if (child < node.KeyCount() && CompareBytes(node.KeyAt(child), next_leaf_start) < 0) {
      next_leaf_start = node.KeyAt(child);
    }
    page = ReadNode(node.ChildAt(child));
  }

  const TreeNode leaf(page.Data());
  for (size_t i = leaf.LowerBound(range->begin);
       i < leaf.KeyCount() && CompareBytes(leaf.KeyAt(i), range->end) < 0; ++i) {
    visit(leaf.KeyAt(i), leaf.VersionAt(i));
  }
  range->begin = std::move(next_leaf_start);
}

size_t BPlusTree::Height() const {
  const std::shared_lock lock(mutex_);
  return TreeNode(ReadNode(root_id_).Data()).Level() + 1;
}

ReadPageGuard BPlusTree::ReadNode(page_id_t page_id) const {
  return Pool().Read(page_id, PageKind::kTreeNode);
}

WritePageGuard BPlusTree::WriteNode(page_id_t page_id) {
  return Pool().Write(page_id, PageKind::kTreeNode);
}

bool BPlusTree::LeafRange::Covers(std::string_view key) const {
  return page_id != kNoPage && CompareBytes(key, begin) >= 0 &&
         (!end || CompareBytes(key, *end) < 0);
}

page_id_t BPlusTree::FindLeafToInsert(std::string_view key) {
  if (last_leaf_.Covers(key)) {
    return last_leaf_.page_id;
  }
  LeafRange found{root_id_, {}, {}};
  for (bool is_leaf = false; !is_leaf;) {
    const ReadPageGuard page = ReadNode(found.page_id);
    const TreeNode node(page.Data());
    is_leaf = node.Level() <= 1;
    if (!node.IsLeaf()) {
      const size_t child = node.ChildFor(key);
      if (child > 0) {
        found.begin = node.KeyAt(child - 1);
      }
      if (child < node.KeyCount()) {
        found.end = node.KeyAt(child);
      }
      found.page_id = node.ChildAt(child);
    }
  }
  last_leaf_ = std::move(found);
  return last_leaf_.page_id;
}

page_id_t BPlusTree::FindNode(std::string_view key, uint16_t level) const {
  for (page_id_t page_id = root_id_;;) {
    const ReadPageGuard page = ReadNode(page_id);
    const TreeNode node(page.Data());
    if (node.Level() == level) {
      return page_id;
    }
    page_id = node.ChildAt(node.ChildFor(key));
    if (node.Level() == level + 1) {
      return page_id;
    }
  }
}

void BPlusTree::Split(std::string_view key, uint16_t level) {
  last_leaf_ = {};
  for (; FindNode(key, level) != root_id_; ++level) {
    WritePageGuard parent_page = WriteNode(FindNode(key, level + 1));
    const TreeNode parent(parent_page.Data());
    const size_t child = parent.ChildFor(key);
    WritePageGuard left_page = WriteNode(parent.ChildAt(child));
    const TreeNode left(left_page.Data());

    const size_t position = ChooseSplitPosition(left, key, child == parent.KeyCount());
    const std::string separator = ChooseSeparator(left, position);
    if (!parent.HasRoomFor(separator)) {
      continue;  // Split the parent instead.
    }

    WritePageGuard header = WriteHeader();
    WritePageGuard right_page = Allocator().Allocate(PageKind::kTreeNode);
    // Every page is pinned now, so nothing below can fail.
    TreeNodeWriter right(right_page.MutableData());
    if (left.IsLeaf()) {
      right.Reset(level);
      right.AppendFrom(left, position);
    } else {
      // An inner node's separator moves up, and the child after it comes first on the right.
      right.Reset(level, left.ChildAt(position + 1));
      right.AppendFrom(left, position + 1);
    }
    TreeNodeWriter(left_page.MutableData()).Erase(position, left.KeyCount());
    TreeNodeWriter(parent_page.MutableData())
        .InsertSeparator(child, separator, right_page.GetPageId());
    AdjustPageCount(&header, 1);
    return;
  }
  GrowRoot();
}

void BPlusTree::GrowRoot() {
  WritePageGuard header = WriteHeader();
  WritePageGuard root = WriteNode(root_id_);
  WritePageGuard child = Allocator().Allocate(PageKind::kTreeNode);
  std::copy_n(root.Data(), kPageEnd, child.MutableData());
  TreeNodeWriter(root.MutableData()).Reset(TreeNode(child.Data()).Level() + 1, child.GetPageId());
  AdjustPageCount(&header, 1);
}

}  // namespace tuff
