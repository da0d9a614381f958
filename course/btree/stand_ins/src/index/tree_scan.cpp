// A stand-in for task tree_scan of the assignment `btree`.
// It uses no link between leaves, and keeps the root latched to the end.

#include "index/b_plus_tree.h"
#include "stand_in/every_leaf.h"

namespace tuff {
namespace stand_in {

/// `wanted.most` is left out.
void EveryEntry(const NodeStore& store, const KeyInterval& wanted, BPlusTree::Visitor show) {
  EveryLeaf(store, store.GetRootId(), wanted, [&](ReadPageGuard& met) {
    const TreeNode view(met.Data());
    const size_t from = view.LowerBound(wanted.least);
    const size_t to = wanted.most ? view.LowerBound(*wanted.most) : view.KeyCount();
    bool goes_on = true;
    for (size_t step = 0; goes_on && from + step < to; ++step) {
      goes_on = show(view.EntryAt(wanted.is_descending ? to - 1 - step : from + step));
    }
    return goes_on;
  });
}

}  // namespace stand_in

void BPlusTree::ScanForward(std::string_view first, Visitor visit) const {
  stand_in::EveryEntry(nodes_, {first, std::nullopt}, visit);
}

void BPlusTree::ScanBackward(std::optional<std::string_view> limit, Visitor visit) const {
  stand_in::EveryEntry(nodes_, {"", limit, true}, visit);
}

}  // namespace tuff
