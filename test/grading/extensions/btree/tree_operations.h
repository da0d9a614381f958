#pragma once

namespace tuff::grading::trees {

/// The kinds of Operation. `a` is a key, unless the kind says otherwise. trees.h describes them.
enum Kind {
  kFind,
  kScanForward,  // In a scan, `b` is the number of entries after which it is stopped, or 0.
  kScanBackward,
  kScanAllBackward,
  kInsert,  // `b` tells its payload from others.
  kErase,
  kLoad,     // `a` is the number of entries.
  kRegroup,  // `a` is a seed.
  // The rest are not for threads.
  kSplit,  // `b` is the level.
  kLatchToInsert,
  kLatchToErase,
  kLatchToUpdate,
  kLoadRepeatedKey,  // In these five, `a` is the number of good entries that come first.
  kLoadDescendingKey,
  kLoadOversizedKey,
  kLoadWrongPayload,
  kLoadFromFailingSource,
  kFailRequest,  // `a` is the number of requests that succeed first.
  kAllowFewFrames,
  kGiven,  // start_tree.h describes it.
  kKinds,
};

}  // namespace tuff::grading::trees
