#pragma once

#include "concurrency/stamp_set.h"

namespace tuff {

/// Tells which versions nobody will ever see again. Valid while the write latch is held.
struct GarbageRule {
  /// The stamps of failed statements and aborted transactions.
  const StampSet* undone;
  /// Every present and future snapshot includes each stamp below this that was not undone.
  stamp_t settled_below;
  /// The stamps of statements that their own transaction may yet undo, or look behind.
  StampSet open{};

  /// `version` with no undone stamp in it, or Version{} if it is garbage.
  Version Simplify(Version version) const {
    if (undone->Contains(version.removed)) {
      version.removed = kNever;
    }
    const bool never_was = version.created == kNever || undone->Contains(version.created);
    // What one transaction both made and removed, no other has seen or will.
    const bool was_private = TransactionOf(version.created) == TransactionOf(version.removed) &&
                             !open.Contains(version.removed);
    return never_was || was_private || version.removed < settled_below ? Version{} : version;
  }
};

}  // namespace tuff
