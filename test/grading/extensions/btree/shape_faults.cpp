// What is wrong with a tree after a call. One mistake often breaks several invariants, so the
// checks go from the most basic to the least, and the first that fails is the one that is reported.

#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "grading/extensions/btree/tree_fault.h"

namespace tuff::grading::trees {
namespace {

class ShapeJudge {
 public:
  ShapeJudge(const Change& change, const KeySpace& keys)
      : change_(change), tree_(change.after), keys_(keys), places_(tree_.Walk()) {}

  std::optional<Fault> FirstFault() const {
    if (places_.empty()) {
      return Fault{"root_freed", "the root's page is no longer a node"};
    }
    for (const auto check :
         {&ShapeJudge::CheckChildren, &ShapeJudge::CheckOrder, &ShapeJudge::CheckDetachedKeys,
          &ShapeJudge::CheckBounds, &ShapeJudge::CheckEntries, &ShapeJudge::CheckFill,
          &ShapeJudge::CheckLinks, &ShapeJudge::CheckLostPages}) {
      if (std::optional<Fault> fault = (this->*check)()) {
        return fault;
      }
    }
    return std::nullopt;
  }

 private:
  /// The hint for this kind of call.
  const char* For(const char* insert, const char* erase, const char* load) const {
    return change_.kind == kLoad ? load : change_.kind == kErase ? erase : insert;
  }

  static Fault Broken(std::string_view invariant, const char* hint_id, page_id_t id,
                      const std::string& what) {
    return {hint_id,
            fmt::format("the invariant {} is broken: {} {}", invariant, NameOfNode(id), what), id,
            fmt::format("breaks {}", invariant)};
  }

  bool IsNew(page_id_t id) const { return change_.before.At(id) == nullptr; }
  bool HasLostNodes() const {
    for (page_id_t id = kRoot; id < change_.before.End(); ++id) {
      if (!IsNew(id) && tree_.At(id) == nullptr) {
        return true;
      }
    }
    return false;
  }

  std::optional<Fault> CheckChildren() const {
    std::vector<page_id_t> met = {kRoot};
    for (const Place& place : places_) {
      for (const page_id_t id : place.node->children) {
        const NodeShape* child = tree_.At(id);
        const std::string name = NameOfNode(id);
        if (id == kNoPage) {
          return Broken("Depth", "first_child_missing", place.id, "lacks a child");
        }
        if (child == nullptr) {
          return Broken("Depth", "freed_node_linked", place.id,
                        fmt::format("has the child {}, which is not a node any more", name));
        }
        if (std::ranges::find(met, id) != met.end()) {
          return Broken(
              "Bounds", For("child_in_both_halves", "child_moved_wrongly", "child_given_twice"),
              place.id, fmt::format("has the child {}, which is in the tree twice", name));
        }
        if (child->level + 1 != place.node->level) {
          return Broken("Depth", "wrong_level", place.id,
                        fmt::format("is at level {}, but its child {} is at level {}",
                                    place.node->level, name, child->level));
        }
        met.push_back(id);
      }
    }
    return std::nullopt;
  }

  std::optional<Fault> CheckOrder() const {
    for (const Place& place : places_) {
      const std::vector<std::string>& keys = place.node->keys;
      const auto first = std::ranges::adjacent_find(keys, std::greater_equal());
      if (first != keys.end()) {
        const bool is_repeat =
            *first == first[1] && place.node->IsLeaf() && change_.kind == kInsert;
        const char* misplaced = place.node->IsLeaf() ? "entry_misplaced" : "separator_misplaced";
        return Broken(
            "Order",
            is_repeat ? "key_inserted_twice" : For(misplaced, "keys_moved_out_of_order", misplaced),
            place.id,
            *first == first[1]
                ? fmt::format("has the key {} twice", keys_.Name(*first))
                : fmt::format("has {} before {}", keys_.Name(*first), keys_.Name(first[1])));
      }
    }
    return std::nullopt;
  }

  /// A node that no parent has, although the tree needs what is in it.
  std::optional<Fault> CheckDetachedKeys() const {
    const Entries reached = tree_.GetEntries();
    std::optional<Fault> fault;
    size_t highest = 0;
    for (page_id_t id = kRoot; reached != change_.expected && id < tree_.End(); ++id) {
      const NodeShape* node = tree_.At(id);
      const auto is_missed = [&](const std::string& key) {
        return !node->IsLeaf() || (change_.expected.contains(key) && !reached.contains(key));
      };
      if (node == nullptr || PositionOf(id, places_) >= 0 || (fault && node->level <= highest) ||
          std::ranges::none_of(node->keys, is_missed)) {
        continue;
      }
      highest = node->level;
      fault =
          Fault{For(IsNew(id) ? "split_not_reported" : "child_lost_in_split", "child_lost",
                    "node_without_parent"),
                fmt::format("no node of the tree has {} as its child, so the keys {} it are lost",
                            NameOfNode(id), node->IsLeaf() ? "in" : "below")};
    }
    return fault;
  }

  std::optional<Fault> CheckBounds() const {
    for (const Place& place : places_) {
      for (const std::string& key : place.node->keys) {
        const bool is_low = place.lowest != nullptr && key < *place.lowest;
        if (is_low || (place.limit != nullptr && key >= *place.limit)) {
          const std::string& separator = is_low ? *place.lowest : *place.limit;
          return Broken(
              "Bounds", HintForBounds(place, key, separator), place.id,
              fmt::format("has the key {}, but is {} of the separator {}", keys_.Name(key),
                          is_low ? "right" : "left", keys_.Name(separator)));
        }
      }
    }
    return std::nullopt;
  }

  const char* HintForBounds(const Place& place, const std::string& key,
                            const std::string& separator) const {
    if (change_.kind == kLoad) {
      return "load_separator_wrong";
    }
    const bool inner_keys_moved = std::ranges::any_of(places_, [&](const Place& other) {
      const NodeShape* old = change_.before.At(other.id);
      return other.node->level > 1 && (old == nullptr || old->keys != other.node->keys);
    });
    if (change_.kind == kErase) {
      const bool is_of_inner_nodes = !place.node->IsLeaf() || inner_keys_moved;
      return is_of_inner_nodes ? "no_rotation" : "separator_after_borrow";
    }
    if (!place.node->IsLeaf()) {
      return key == separator ? "separator_copied_up" : "separator_in_wrong_half";
    }
    if (key == change_.key && !change_.before.GetEntries().contains(key)) {
      return "key_in_wrong_half";
    }
    const auto holds_it = [&](const Place& other) {
      return other.node->IsLeaf() && std::ranges::count(other.node->keys, key) > 0;
    };
    if (std::ranges::count_if(places_, holds_it) > 1) {
      return "key_in_both_halves";
    }
    return key == separator ? "separator_off_by_one" : "split_separator_wrong";
  }

  std::optional<Fault> CheckEntries() const {
    const Entries reached = tree_.GetEntries();
    for (const auto& [key, payload] : change_.expected) {
      const auto found = reached.find(key);
      const bool is_own = key == change_.key;
      if (found == reached.end()) {
        return Fault{
            For(is_own ? "key_not_inserted" : "entry_lost_in_split",
                reached.contains(change_.key) || !change_.before.GetEntries().contains(change_.key)
                    ? "wrong_key_erased"
                    : "entry_lost_in_refill",
                "entry_not_loaded"),
            fmt::format("the tree should have the key {}, but does not", keys_.Name(key)),
            tree_.LeafOf(key), "lacks " + keys_.Name(key)};
      }
      if (found->second != payload) {
        const bool was_there = change_.kind == kInsert && change_.before.GetEntries().contains(key);
        return Fault{is_own && was_there ? "duplicate_overwrites" : "payload_not_with_key",
                     fmt::format("the key {} has the payload {}, and not {}", keys_.Name(key),
                                 KeySpace::Spell(found->second), KeySpace::Spell(payload)),
                     tree_.LeafOf(key), "wrong payload"};
      }
    }
    for (const auto& [key, payload] : reached) {
      if (!change_.expected.contains(key)) {
        return Fault{
            change_.kind == kErase && key == change_.key ? "key_not_erased" : "entry_from_nowhere",
            fmt::format("the tree should not have the key {}, but does", keys_.Name(key)),
            tree_.LeafOf(key), "has " + keys_.Name(key)};
      }
    }
    return std::nullopt;
  }

  std::optional<Fault> CheckFill() const {
    for (const Place& place : places_) {
      const bool is_leaf = place.node->IsLeaf();
      const size_t fewest = place.id != kRoot ? keys_.Fewest(is_leaf) : is_leaf ? 0 : 1;
      if (place.node->keys.size() < fewest) {
        const bool is_on_path = std::ranges::count(tree_.NodesOver(change_.key), place.id) > 0;
        const char* after_erase = !is_on_path ? "lender_too_small"
                                  : is_leaf   ? "leaf_not_refilled"
                                              : "merge_does_not_propagate";
        return Broken(
            "Fill",
            place.id == kRoot ? For("root_without_key", "root_not_collapsed", "root_without_key")
                              : For("split_too_uneven", after_erase,
                                    is_leaf ? "last_leaf_too_small" : "last_parent_too_small"),
            place.id,
            fmt::format("has {}, and needs {}", Counted(place.node->keys.size(), "key"), fewest));
      }
    }
    return std::nullopt;
  }

  std::optional<Fault> CheckLinks() const {
    const auto name = [](page_id_t id) { return id == kNoPage ? "no leaf" : NameOfNode(id); };
    std::optional<Fault> fault;
    page_id_t follower = kNoPage;
    for (size_t i = places_.size(); i-- > 0;) {
      const Place* place = &places_[i];
      if (place->node->IsLeaf() && place->node->next != follower) {
        const bool is_right_half = IsNew(place->id) && (follower == kNoPage || !IsNew(follower));
        fault =
            Broken("Links",
                   For(is_right_half ? "new_leaf_links_wrongly" : "new_leaf_not_linked",
                       HasLostNodes() ? "link_after_merge" : "link_changed", "leaves_not_linked"),
                   place->id,
                   fmt::format("links to {}, but is followed by {}", name(place->node->next),
                               name(follower)));
      }
      follower = place->node->IsLeaf() ? place->id : follower;
    }
    return fault;
  }

  std::optional<Fault> CheckLostPages() const {
    for (page_id_t id = kRoot; id < tree_.End(); ++id) {
      if (tree_.At(id) != nullptr && PositionOf(id, places_) < 0) {
        return Fault{For("unused_node_not_freed", "merged_node_not_freed", "unused_node_not_freed"),
                     fmt::format("{} is not in the tree, and has not been freed", NameOfNode(id))};
      }
    }
    return std::nullopt;
  }

  const Change& change_;
  const TreeShape& tree_;
  const KeySpace& keys_;
  const std::vector<Place> places_;
};

}  // namespace

std::optional<Fault> FindShapeFault(const Change& change, const KeySpace& keys) {
  return ShapeJudge(change, keys).FirstFault();
}

}  // namespace tuff::grading::trees
