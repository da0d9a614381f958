#pragma once

#include "concurrency/stamp_set.h"

namespace tuff {

/// Tells which versions nobody will ever see again. Valid until a statement or transaction ends.
struct GarbageRule {
  /// The stamps of failed statements and aborted transactions.
  const StampSet* undone;
  /// Every present and future snapshot includes each stamp below this that was not undone.
  stamp_t settled_below;

  /// `version` with no undone stamp in it, or Version{} if it is garbage.
  Version Simplify(Version version) const {
    if (undone->Contains(version.removed)) {
      version.removed = kNever;
    }
    const bool never_was = version.created == kNever || undone->Contains(version.created);
    return never_was || version.removed < settled_below ? Version{} : version;
  }

  bool IsGarbage(Version version) const { return Simplify(version) == Version{}; }
};

}  // namespace tuff
