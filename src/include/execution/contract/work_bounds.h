#pragma once

#include <optional>
#include <vector>

#include "concurrency/transaction.h"
#include "execution/contract/activity.h"
#include "execution/contract/contract_violation.h"
#include "execution/executor_context.h"

namespace tuff {

/// The part of the contract that limits how much one pass of an operator may emit, read and hold.
/// Each call reports an event, and throws ContractViolation if the operator is out of bounds.
///
/// No bound counts calls exactly. Each allows kSlack more than is needed, so that an executor that
/// looks ahead a little, or asks an ended child again, is as right as one that does not.
class WorkBounds {
 public:
  static constexpr uint64_t kSlack = 32;

  /// All of these outlive the object, and the caller keeps the activities up to date.
  WorkBounds(ExecutorContext* context, const AbstractPlanNode* plan,
             std::vector<const Activity*> children);

  void OnChildInit(size_t child);
  void OnChildRow(size_t child, const Tuple& row);

  /// After each Init or Next. `reads` are the operator's in this pass, with its descendants'.
  void OnReturn(const ReadCounts& reads);
  /// After OnReturn, if Next gave a row, which was number `emitted` of the pass.
  void OnRow(uint64_t emitted);
  /// After OnReturn, if Next gave false.
  void OnEnd() const;

 private:
  bool Is(PlanType type) const { return plan_->GetType() == type; }
  bool IsLoopJoin() const {
    return Is(PlanType::kNestedLoopJoin) || Is(PlanType::kBlockNestedLoopJoin);
  }
  /// The outer rows that a loop join may hold.
  uint64_t BlockSize() const;
  uint64_t MostRowsPossible();
  /// Of a join that may hold those.
  uint64_t MostRowsFromOneInputRow() const;
  /// A count that must rise as a streaming operator emits rows.
  uint64_t InputProgress() const;
  uint64_t EntriesNeeded();
  [[noreturn]] void Fail(Breach breach, const std::string& evidence) const;

  ExecutorContext* context_;
  const AbstractPlanNode* plan_;
  std::vector<const Activity*> children_;

  ReadCounts own_reads_;
  uint64_t child_rows_ = 0;
  uint64_t progress_at_last_row_ = 0;
  uint64_t rows_without_progress_ = 0;
  uint64_t outer_rows_since_inner_init_ = 0;
  std::optional<uint64_t> entries_in_range_;
  uint64_t join_matches_ = 0;
  uint64_t most_matches_of_one_row_ = 0;
};

}  // namespace tuff
