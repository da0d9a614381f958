// Building a BPlusTree from sorted entries: first all the leaves, then each level above them.
//
// Each node is filled until it has no room. The last of a level is then topped up from the one
// before it. The root changes only at the very end, so a failure leaves it empty.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/error.h"
#include "index/b_plus_tree.h"

namespace tuff {
namespace {

/// A finished node, and the separator before it, which the first node of a level does not use.
struct Child {
  std::string separator;
  page_id_t page_id;
};

/// Builds one level from left to right. It keeps the last two nodes latched.
class LevelBuilder {
 public:
  /// The id of each new node is added to `allocated`.
  LevelBuilder(NodeStore* nodes, size_t level, std::vector<page_id_t>* allocated)
      : nodes_(nodes), level_(level), allocated_(allocated) {}

  /// Appends an entry to a level of leaves.
  void AddEntry(TreeEntry entry) {
    if (!last_) {
      StartNode("");
    } else {
      const TreeNode leaf(last_->Data());
      const std::string_view previous_key = leaf.KeyAt(leaf.KeyCount() - 1);
      if (entry.key <= previous_key) {
        throw Error(ErrorCode::kInvalidArgument, "a bulk load needs strictly ascending keys");
      }
      if (!leaf.HasRoomFor(entry.key)) {
        StartNode(leaf.SeparatorBetween(previous_key, entry.key));
        BeforeLast().SetNextLeaf(last_->GetPageId());
      }
    }
    Last().InsertEntry(Last().KeyCount(), entry.key, entry.payload);
  }

  /// Appends a child to a level of inner nodes.
  void AddChild(const Child& child) {
    if (last_ && Last().HasRoomFor(child.separator)) {
      Last().InsertSeparator(Last().KeyCount(), child.separator, child.page_id);
    } else {
      StartNode(child.separator);  // A first child's separator goes up a level.
      Last().SetFirstChild(child.page_id);
    }
  }

  /// Gives the last node its MinKeys(), and returns the nodes of the level.
  std::vector<Child> Finish() {
    while (before_last_ && Last().KeyCount() < Last().MinKeys()) {
      MoveOneKeyToLast();
    }
    return std::move(built_);
  }

 private:
  TreeNodeWriter Last() { return TreeNodeWriter(last_->MutableData()); }
  TreeNodeWriter BeforeLast() { return TreeNodeWriter(before_last_->MutableData()); }

  void StartNode(std::string separator) {
    before_last_ = std::move(last_);
    last_ = nodes_->Allocate(level_);
    allocated_->push_back(last_->GetPageId());
    built_.push_back({std::move(separator), last_->GetPageId()});
  }

  /// Like a borrow, but the parent's separator is still in `built_`.
  void MoveOneKeyToLast() {
    TreeNodeWriter left = BeforeLast();
    TreeNodeWriter right = Last();
    const size_t moved = left.KeyCount() - 1;
    std::string& separator = built_.back().separator;
    if (level_ == 0) {
      right.InsertEntry(0, left.KeyAt(moved), left.PayloadAt(moved));
    } else {
      right.InsertSeparator(0, separator, right.ChildAt(0));
      right.SetFirstChild(left.ChildAt(moved + 1));
    }
    separator = left.SeparatorAt(moved);
    left.EraseAt(moved);
  }

  NodeStore* nodes_;
  size_t level_;
  std::vector<page_id_t>* allocated_;
  std::vector<Child> built_;
  std::optional<WritePageGuard> before_last_;
  std::optional<WritePageGuard> last_;
};

std::vector<Child> BuildLeaves(NodeStore* nodes, BPlusTree::Source next,
                               std::vector<page_id_t>* allocated) {
  LevelBuilder builder(nodes, 0, allocated);
  while (const std::optional<TreeEntry> entry = next()) {
    nodes->RequireFits(*entry);
    builder.AddEntry(*entry);
  }
  return builder.Finish();
}

std::vector<Child> BuildParents(NodeStore* nodes, size_t level, const std::vector<Child>& children,
                                std::vector<page_id_t>* allocated) {
  LevelBuilder builder(nodes, level, allocated);
  for (const Child& child : children) {
    builder.AddChild(child);
  }
  return builder.Finish();
}

}  // namespace

bool BPlusTree::BulkLoad(Source next) {
  WritePageGuard root = nodes_.Write(nodes_.GetRootId());
  if (TreeNode(root.Data()).KeyCount() > 0) {
    return false;
  }
  std::vector<page_id_t> allocated;
  try {
    std::vector<Child> row = BuildLeaves(&nodes_, next, &allocated);
    for (size_t level = 1; row.size() > 1; ++level) {
      row = BuildParents(&nodes_, level, row, &allocated);
    }
    if (!row.empty()) {  // The one node that is left moves into the root's page.
      WritePageGuard top = nodes_.Write(row.front().page_id);
      TreeNodeWriter(root.MutableData()).CopyFrom(TreeNode(top.Data()));
      nodes_.Free(std::move(top));
    }
  } catch (...) {
    nodes_.Discard(allocated);  // Unwinding has released every guard on them.
    throw;
  }
  return true;
}

}  // namespace tuff
