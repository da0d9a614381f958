#pragma once

#include <string>
#include <string_view>

#include "concurrency/stamp_set.h"
#include "recovery/log_record.h"

namespace tuff {

/// Lists the work in the stored pages that does not count. All other work has committed, so a
/// commit needs no entry. The file's header has one, and so has each checkpoint.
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

  /// The `data` of the kCommit record of the transaction with this first stamp: those of its
  /// statements that are in `undone`.
  static std::string EncodeUndoneStatements(stamp_t first, const StampSet& undone);
  /// Brings it up to date with a record of the log. It does no harm if it knew of that already.
  void Replay(const LogRecord& record);
};

}  // namespace tuff
