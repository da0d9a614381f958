#pragma once

#include <string>
#include <string_view>

#include "concurrency/stamp_set.h"

namespace tuff {

/// Whose work in the stored pages counts, said in the negative, so that a commit takes no room.
///
///   | next stamp (8) | flags (8) | undone range (16) | undone range (16) | ...
struct CommitRecord {
  /// The first stamp that no page mentions.
  stamp_t next_stamp = kStampsPerTransaction;
  /// The stamps below that which do not count. Those of running transactions are among them, since
  /// the record is read only after those have been cut off.
  StampSet undone;
  /// Whether some pages may be neither free nor in a table or index that the catalog lists.
  bool may_have_lost_pages = false;

  /// No bytes at all stand for a new database.
  static CommitRecord Decode(std::string_view bytes);
  std::string Encode() const;
};

}  // namespace tuff
