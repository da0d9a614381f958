#pragma once

#include <array>
#include <exception>

#include "execution/abstract_executor.h"
#include "execution/join_hash_table.h"

namespace tuff {

/// Stands between a hash join and a child, unseen by both. A look-up in a large table spends most
/// of its time waiting for memory. So this pulls a few rows early, and has the table fetch what
/// their keys will need all at once.
///
/// It is the one exception to "pull no more than you need", and keeps out of the way: it starts
/// only once the table has outgrown the cache and many rows have passed, and an error from a row
/// that was pulled early is thrown only if that row is asked for.
class ReadAhead final : public AbstractExecutor {
 public:
  static constexpr size_t kBatchSize = 32;

  /// Puts one above each child whose key is just columns, unless the calls are checked or observed.
  static void Install(ExecutorContext* context, const HashJoinPlanNode& plan,
                      const JoinHashTable* table, ExecutorHandle* outer, ExecutorHandle* inner);

  ReadAhead(ExecutorContext* context, const AbstractPlanNode* child_plan, ExecutorHandle child,
            const ExpressionList* key, const JoinHashTable* table)
      : AbstractExecutor(context, child_plan, {}),
        child_(std::move(child)),
        key_(key),
        table_(table) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;
  void Close() override { child_.Close(); }

 private:
  static constexpr size_t kRowsBeforeStart = 1024;

  void PullBatch();

  ExecutorHandle child_;
  const ExpressionList* key_;
  const JoinHashTable* table_;

  size_t rows_passed_ = 0;
  bool has_started_ = false;
  std::array<Tuple, kBatchSize> batch_;
  size_t batch_size_ = 0;
  size_t next_ = 0;
  std::exception_ptr error_;  // What came after the batch.
  Tuple key_values_;
};

}  // namespace tuff
