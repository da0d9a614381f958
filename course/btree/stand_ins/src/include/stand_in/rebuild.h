#pragma once

// What the stand-ins do in place of a split, a borrow or a merge. They copy a leaf and its
// neighbour into a std::map, change that, and deal it out to new leaves. Then they throw away every
// inner node of the tree, and make new ones. If the pool fails meanwhile, free pages may be lost.

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "common/error.h"
#include "index/node_store.h"
#include "index/tree_path.h"

namespace tuff::stand_in {

using LooseEntries = std::map<std::string, std::string, std::less<>>;

class Rebuild {
 public:
  /// The path must reach up to the root. Afterwards it stands at its key's leaf.
  static void Around(NodeStore* store, TreePath* path, const char* task,
                     FunctionRef<void(LooseEntries&)> change) {
    while (!path->IsAtTop()) {
      path->Up();
    }
    if (path->GetPageId() != store->GetRootId()) {
      throw NotImplemented(task);  // Only the stand-in of tree_crabbing always keeps the root.
    }
    Rebuild work(store, path);
    try {
      work.Replace(change);
    } catch (...) {
      store->Discard(work.made_);
      throw;
    }
    store->Discard(work.retired_);
    for (size_t left = path->Node().Level(); left > 0; --left) {
      path->Down();
    }
  }

 private:
  /// A node, and the least key that belongs in it.
  struct Part {
    std::string least;
    page_id_t id;
  };

  Rebuild(NodeStore* store, TreePath* root) : store_(store), root_(root) {}

  /// Calls `use` with a view of a node. The path has the root's latch already.
  void Look(page_id_t id, FunctionRef<void(const TreeNode&)> use) const {
    if (id == store_->GetRootId()) {
      use(root_->Node());
    } else {
      use(TreeNode(store_->Write(id).Data()));
    }
  }

  std::vector<Part> ListLeaves() {
    std::vector<Part> row = {{"", store_->GetRootId()}};
    for (size_t left = root_->Node().Level(); left > 0; --left) {
      for (const Part& part : std::exchange(row, {})) {
        Look(part.id, [&](const TreeNode& view) {
          for (size_t at = 0; at <= view.KeyCount(); ++at) {
            row.push_back(
                {std::string(at == 0 ? part.least : view.KeyAt(at - 1)), view.ChildAt(at)});
          }
        });
        Retire(part.id);
      }
    }
    return row;
  }

  void Replace(FunctionRef<void(LooseEntries&)> change) {
    std::vector<Part> row = ListLeaves();
    auto to = std::ranges::upper_bound(row, root_->GetKey(), {}, &Part::least);
    const auto from = to - std::min<ptrdiff_t>(2, to - row.begin());
    to = from + std::min<ptrdiff_t>(2, row.end() - from);
    LooseEntries loose;
    for (const Part& part : std::span(from, to)) {
      Look(part.id, [&](const TreeNode& view) {
        for (size_t at = 0; at < view.KeyCount(); ++at) {
          loose.emplace(view.KeyAt(at), view.PayloadAt(at));
        }
      });
      Retire(part.id);
    }
    change(loose);

    std::vector<Part> dealt = Deal(loose, to == row.end() ? kNoPage : to->id);
    dealt.front().least = from->least;
    const page_id_t earlier = from == row.begin() ? kNoPage : from[-1].id;
    row.insert(row.erase(from, to), dealt.begin(), dealt.end());

    const page_id_t top = Roof(row);
    const WritePageGuard new_top = store_->Write(top);
    std::optional<WritePageGuard> relinked;  // Kept to the end, so a crash sees both changes.
    if (earlier != kNoPage) {
      relinked = store_->Write(earlier);
      TreeNodeWriter(relinked->MutableData()).SetNextLeaf(dealt.front().id);
    }
    root_->MutableNode().CopyFrom(TreeNode(new_top.Data()));
    Retire(top);
  }

  /// How many keys of this size a node is sure to hold, each with `beside` more bytes.
  size_t Capacity(size_t longest, size_t beside) const {
    const size_t limit = store_->GetOptions().max_keys;
    return limit != 0 ? limit
                      : SlottedPage::kCapacity / (longest + beside + SlottedPage::kSlotSize);
  }

  /// Makes as few leaves as are sure to be enough, all of one size, from the last to the first.
  std::vector<Part> Deal(const LooseEntries& loose, page_id_t follower) {
    size_t longest = 0;
    for (const auto& each : loose) {
      longest = std::max(longest, each.first.size());
    }
    const size_t capacity = Capacity(longest, store_->GetOptions().payload_size);
    std::vector<Part> dealt(std::max<size_t>(1, (loose.size() + capacity - 1) / capacity));
    auto each = loose.rbegin();
    for (size_t at = dealt.size(), left = loose.size(); at > 0; --at) {
      WritePageGuard fresh = Make(0);
      TreeNodeWriter view(fresh.MutableData());
      for (size_t share = left / at; share > 0; --share, --left, ++each) {
        view.InsertEntry(0, each->first, each->second);
        dealt[at - 1].least = each->first;
      }
      dealt[at - 1].id = fresh.GetPageId();
      view.SetNextLeaf(std::exchange(follower, fresh.GetPageId()));
    }
    return dealt;
  }

  /// Makes the inner nodes over these leaves, from the top down, and returns the topmost node.
  page_id_t Roof(std::span<const Part> row) {
    size_t longest = 0;
    for (const Part& part : row) {
      longest = std::max(longest, part.least.size());
    }
    fan_out_ = Capacity(longest, sizeof(page_id_t)) + 1;
    size_t levels = 0;
    size_t reach = 1;
    for (; reach < row.size(); reach *= fan_out_) {
      ++levels;
    }
    return Roof(row, levels, reach);
  }

  page_id_t Roof(std::span<const Part> row, size_t levels, size_t reach) {
    if (levels == 0) {
      return row.front().id;
    }
    std::vector<Part> below;
    reach /= fan_out_;
    for (size_t groups = (row.size() + reach - 1) / reach; groups > 0; --groups) {
      const size_t share = row.size() / groups;
      below.push_back({row.front().least, Roof(row.first(share), levels - 1, reach)});
      row = row.subspan(share);
    }
    WritePageGuard fresh = Make(levels);
    TreeNodeWriter view(fresh.MutableData());
    view.SetFirstChild(below.front().id);
    for (; below.size() > 1; below.pop_back()) {
      view.InsertSeparator(0, below.back().least, below.back().id);
    }
    return fresh.GetPageId();
  }

  WritePageGuard Make(size_t level) {
    WritePageGuard fresh = store_->Allocate(level);
    made_.push_back(fresh.GetPageId());
    return fresh;
  }

  void Retire(page_id_t id) {
    if (id != store_->GetRootId()) {
      retired_.push_back(id);
    }
  }

  NodeStore* store_;
  TreePath* root_;
  size_t fan_out_ = 0;
  std::vector<page_id_t> made_;
  /// From the top down, so that a reader who is still in the old nodes stays ahead of the freeing.
  std::vector<page_id_t> retired_;
};

}  // namespace tuff::stand_in
