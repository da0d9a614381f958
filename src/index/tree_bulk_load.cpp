// Building a BPlusTree from sorted entries: first all the leaves, then each level above them.

#include <utility>

#include "common/error.h"
#include "index/b_plus_tree.h"

namespace tuff {

// BEGIN SOLUTION(tree_bulk_load)
namespace {

/// A finished node, as its parent will know it.
struct BuiltNode {
  std::string separator;  // Between it and the node before. The first of a level has none.
  page_id_t page_id;
};
using BuiltLevel = std::vector<BuiltNode>;

/// Builds nodes that nothing links to yet, and frees them again if the load fails.
class LevelBuilder {
 public:
  explicit LevelBuilder(NodeStore* nodes) : nodes_(nodes) {}

  BuiltLevel BuildLeaves(BPlusTree::Source next);
  BuiltLevel BuildParents(const BuiltLevel& children, size_t level);
  void Discard() { nodes_->Discard(allocated_); }

 private:
  WritePageGuard Allocate(size_t level);
  void FillLastLeaf(WritePageGuard* last_page, BuiltLevel* leaves);

  NodeStore* nodes_;
  std::vector<page_id_t> allocated_;
};

BuiltLevel LevelBuilder::BuildLeaves(BPlusTree::Source next) {
  WritePageGuard page = Allocate(0);
  BuiltLevel leaves = {{"", page.GetPageId()}};
  TreeNodeWriter leaf(page.MutableData());
  while (const std::optional<TreeEntry> entry = next()) {
    nodes_->RequireFits(*entry);
    if (leaf.KeyCount() > 0 && CompareBytes(leaf.KeyAt(leaf.KeyCount() - 1), entry->key) >= 0) {
      throw Error(ErrorCode::kInvalidArgument, "a bulk load needs keys in ascending order");
    }
    if (!leaf.HasRoomFor(entry->key)) {
      WritePageGuard next_page = Allocate(0);
      leaves.push_back({leaf.SeparatorBetween(leaf.KeyAt(leaf.KeyCount() - 1), entry->key),
                        next_page.GetPageId()});
      leaf.SetNextLeaf(next_page.GetPageId());
      page = std::move(next_page);
      leaf = TreeNodeWriter(page.MutableData());
    }
    leaf.InsertEntry(leaf.KeyCount(), entry->key, entry->payload);
  }
  if (leaves.size() > 1 && leaf.KeyCount() < leaf.MinKeys()) {
    FillLastLeaf(&page, &leaves);
  }
  return leaves;
}

/// The last leaf got what was left over. It takes the rest of its minimum from the one before.
void LevelBuilder::FillLastLeaf(WritePageGuard* last_page, BuiltLevel* leaves) {
  WritePageGuard full_page = nodes_->Write((*leaves)[leaves->size() - 2].page_id);
  TreeNodeWriter full(full_page.MutableData());
  TreeNodeWriter last(last_page->MutableData());
  while (last.KeyCount() < last.MinKeys()) {
    const size_t moved = full.KeyCount() - 1;
    leaves->back().separator = full.SeparatorAt(moved);
    last.InsertEntry(0, full.KeyAt(moved), full.PayloadAt(moved));
    full.EraseAt(moved);
  }
}

BuiltLevel LevelBuilder::BuildParents(const BuiltLevel& children, size_t level) {
  BuiltLevel parents;
  for (size_t next = 0; next < children.size();) {
    WritePageGuard page = Allocate(level);
    TreeNodeWriter node(page.MutableData());
    // The separator before a node's first child moves up a level.
    parents.push_back({children[next].separator, page.GetPageId()});
    node.SetFirstChild(children[next++].page_id);
    for (; next < children.size() && node.HasRoomFor(children[next].separator); ++next) {
      node.InsertSeparator(node.KeyCount(), children[next].separator, children[next].page_id);
    }
    // Leave enough children for the last node.
    for (; next < children.size() && children.size() - next <= node.MinKeys(); --next) {
      node.EraseAt(node.KeyCount() - 1);
    }
  }
  return parents;
}

WritePageGuard LevelBuilder::Allocate(size_t level) {
  WritePageGuard page = nodes_->Allocate(level);
  allocated_.push_back(page.GetPageId());
  return page;
}

}  // namespace
// END SOLUTION

bool BPlusTree::BulkLoad(Source next) {
  // BEGIN SOLUTION(tree_bulk_load)
  // The root stays latched and empty to the end, so other threads see all entries or none.
  WritePageGuard root = nodes_.Write(nodes_.GetRootId());
  if (TreeNode(root.Data()).KeyCount() > 0) {
    return false;
  }
  LevelBuilder builder(&nodes_);
  try {
    BuiltLevel built = builder.BuildLeaves(next);
    for (size_t level = 1; built.size() > 1; ++level) {
      built = builder.BuildParents(built, level);
    }
    WritePageGuard top = nodes_.Write(built.front().page_id);
    TreeNodeWriter(root.MutableData()).CopyFrom(TreeNode(top.Data()));
    nodes_.Free(std::move(top));
  } catch (...) {
    builder.Discard();
    throw;
  }
  return true;
  // END SOLUTION
}

}  // namespace tuff
