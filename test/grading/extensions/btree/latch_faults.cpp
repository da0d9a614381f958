// The two rules of b_plus_tree.h that keep threads out of each other's way. A thread can break them
// all by itself, so a report needs no second thread and no unlucky schedule.

#include <algorithm>

#include "common/format.h"
#include "grading/extensions/btree/tree_fault.h"

namespace tuff::grading::trees {
namespace {

bool IsAbove(page_id_t id, const Place& place, const std::vector<Place>& places) {
  int above = place.parent;
  while (above >= 0 && places[above].id != id) {
    above = places[above].parent;
  }
  return above >= 0;
}

}  // namespace

std::optional<Fault> FindLatchFault(const TreeShape& shape, const std::vector<Latching>& held,
                                    page_id_t taken, bool had_it) {
  const std::vector<Place> places = shape.Walk();
  const int position = PositionOf(taken, places);
  if (position < 0) {
    return std::nullopt;  // A new node, which no other thread can reach.
  }
  const Place& place = places[position];
  const std::string name = NameOfNode(taken);

  bool is_under_own_top = false;
  bool is_protected = taken == kRoot;
  for (const Latching& other : held) {
    const NodeShape* node = shape.At(other.id);
    is_under_own_top |= other.is_exclusive && IsAbove(other.id, place, places);
    is_protected |= is_under_own_top || (node != nullptr && node->next == taken) ||
                    (place.parent >= 0 && places[place.parent].id == other.id);
  }
  // No other thread can be in an inner node that this one has passed since it took its top.
  const bool is_its_own = had_it && is_under_own_top && !place.node->IsLeaf();
  for (const Latching& other : held) {
    const int other_position = PositionOf(other.id, places);
    if (other_position < 0 || other.id == kRoot || other.id == taken || is_its_own) {
      continue;
    }
    const size_t level = places[other_position].node->level;
    const bool is_higher = place.node->level > level || taken == kRoot;
    if (is_higher || (place.node->level == level && position < other_position)) {
      return Fault{
          is_higher ? "latches_upwards" : "latches_leftwards",
          fmt::format("the latch order is broken: {} is latched while {} is held, which is {}",
                      name, NameOfNode(other.id), is_higher ? "lower" : "to its right"),
          taken, "latched out of order"};
    }
  }
  if (!is_protected) {
    return Fault{"gap_in_crabbing",
                 fmt::format("{} is latched after the node that leads to it was let go", name),
                 taken, "latched too late"};
  }
  return std::nullopt;
}

}  // namespace tuff::grading::trees
