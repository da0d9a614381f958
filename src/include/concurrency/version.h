#pragma once

// Versions: how Tuff undoes work without ever changing a row back.
//
// Every statement that writes draws a *stamp*, a number that is never used again. A row or index
// entry carries the stamp that created it and the stamp that removed it, and stays in its page
// after removal. An update removes one version and creates another:
//
//   created  removed  row
//   7        9        (1, 'Ada', 41)
//   9        never    (1, 'Ada', 42)
//
// A reader has a *snapshot*, the set of stamps whose work counts for it. With 9 in the set it sees
// the second row; without, the first. So to undo statement 9 it is enough to leave 9 out of every
// later snapshot. That touches no page, and so cannot fail for want of one. A statement's own stamp
// is not in its snapshot, which is why an update never meets the rows that it has written. That
// solves the *Halloween problem*: if `UPDATE staff SET pay = 2 * pay WHERE pay < 100` could see its
// own writes, its scan would come to each new version and double the pay again.
//
// The stamps of other transactions that are still running are left out too, so a reader never has
// to wait for a writer. To a second writer, such a stamp is a lock on the row: see lock_manager.h.
//
// Versions that no snapshot can see are garbage. VersionedStore::Sweep takes their room back.

#include <cstdint>
#include <limits>

namespace tuff {

/// A transaction's number in the high 40 bits, and one of its statements in the low 24.
using stamp_t = uint64_t;

inline constexpr stamp_t kStampsPerTransaction = stamp_t{1} << 24;
/// In no snapshot.
inline constexpr stamp_t kNever = std::numeric_limits<stamp_t>::max();

/// The first stamp of the transaction that `stamp` belongs to.
constexpr stamp_t TransactionOf(stamp_t stamp) { return stamp - stamp % kStampsPerTransaction; }

struct Version {
  stamp_t created = kNever;
  stamp_t removed = kNever;

  bool operator==(const Version&) const = default;
};

}  // namespace tuff
