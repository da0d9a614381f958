#pragma once

#include <optional>
#include <string>

#include "grading/extensions/btree/tree_operations.h"
#include "grading/extensions/btree/tree_shape.h"

namespace tuff::grading::trees {

struct Fault {
  std::string hint_id;
  std::string summary;
  /// The node that the picture marks, if any, and the words that it puts there.
  page_id_t node = kNoPage;
  std::string mark{};
};

/// What a call should have done to a tree.
struct Change {
  /// Insert stands for a split too, and kLoad for every load.
  Kind kind;
  std::string key;
  /// A valid tree.
  const TreeShape& before;
  const TreeShape& after;
  const Entries& expected;
};

/// Checks the invariants, the entries, and that no page is lost. The hint is the likeliest mistake.
std::optional<Fault> FindShapeFault(const Change& change, const KeySpace& keys);

/// A latch that a thread has, or has had.
struct Latching {
  page_id_t id;
  bool is_exclusive;
};

/// Checks that a thread that holds `held` may take `taken` in this tree. If it `had_it` before in
/// this call, it was an exclusive latch.
std::optional<Fault> FindLatchFault(const TreeShape& shape, const std::vector<Latching>& held,
                                    page_id_t taken, bool had_it);

}  // namespace tuff::grading::trees
