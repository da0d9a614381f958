#pragma once

#include <string>

#include "common/error.h"
#include "execution/plans/abstract_plan_node.h"

namespace tuff {

/// The ways in which an executor can break the contract in abstract_executor.h.
enum class Breach {
  kChildNotInitialised,
  kNullOutput,
  kRowNotWritten,
  kRowDoesNotFitSchema,
  kLostRid,
  kWrongRid,
  kRestartsAfterEnd,
  kNeverEnds,
  kInitDoesNotReset,
  kBuffersRows,
  kExceedsBlock,
  kRereadsInner,
  kDrainsChild,
  kLeavesInputUnread,
  kScansTable,
  kIgnoresKey,
  kLeakedPin,
  kIndexEntryMissing,
  kIndexEntryStale,
};

/// An executor has a bug. GetOperator() names the one at fault.
class ContractViolation : public Error {
 public:
  ContractViolation(Breach breach, const AbstractPlanNode& culprit, const std::string& evidence)
      : Error(ErrorCode::kInternal, "{}", evidence), breach_(breach) {
    NameOperator(ToString(culprit.GetType()));
  }

  Breach GetBreach() const { return breach_; }

 private:
  Breach breach_;
};

/// `pins` is how many the executors of `plan` have left pinned, now that they are destroyed.
inline void RequireNoPinsLeft(const AbstractPlanNode& plan, int64_t pins) {
  if (pins > 0) {
    throw ContractViolation(
        Breach::kLeakedPin, plan,
        fmt::format("{} page(s) stayed pinned after the plan's executors were destroyed", pins));
  }
}

}  // namespace tuff
