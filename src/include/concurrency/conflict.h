#pragma once

#include <string_view>

#include "common/error.h"

namespace tuff {

/// The Error with the code kConflict. Its message says to retry the transaction.
class Conflict : public Error {
 public:
  enum Cause {
    kStaleSnapshot,  ///< The statement would work with a newer snapshot.
    kDeadlock,       ///< Only giving up the transaction's locks helps.
  };

  /// `what` is the thing that another transaction has changed.
  explicit Conflict(Cause cause, std::string_view what = "")
      : Error(ErrorCode::kConflict, "{}: retry the transaction",
              cause == kDeadlock
                  ? "deadlock with another transaction"
                  : fmt::format("conflict with a concurrent transaction, which changed {}", what)),
        cause_(cause) {}

  Cause GetCause() const { return cause_; }

 private:
  Cause cause_;
};

}  // namespace tuff
