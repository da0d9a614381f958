#pragma once

#include <array>
#include <exception>

#include "execution/abstract_executor.h"
#include "execution/join_hash_table.h"

namespace tuff {

/// The factory puts this between a hash join and a child, unseen by both. A look-up in a large
/// table spends most of its time waiting for memory. So this pulls a few rows early, and has the
/// table fetch what their keys will need all at once.
///
/// It is the one exception to "pull no more than you need", and keeps out of the way: it starts
/// only once the table has outgrown the cache and many rows have passed, and an error from a row
/// that was pulled early is thrown only if that row is asked for. It does the same whether
/// or not the plan is checked or traced.
class ReadAhead final : public AbstractExecutor {
 public:
  static constexpr size_t kBatchSize = 32;

  /// The key that `parent` makes from each row of its child at `position`, if reading that child
  /// ahead can help. Otherwise null.
  static const ExpressionList* KeyFor(const AbstractPlanNode& parent, size_t position);

  ReadAhead(ExecutorContext* context, const AbstractPlanNode* child_plan, ExecutorHandle child,
            const ExpressionList* key)
      : AbstractExecutor(context, child_plan, {}), child_(std::move(child)), key_(key) {}

  /// Names the join's table. Without one, rows only pass through.
  void Serve(const JoinHashTable* table) { table_ = table; }

  /// Does nothing. It is here so that a hash join whose constructor calls it still compiles.
  static void Install(ExecutorContext* /*context*/, const HashJoinPlanNode& /*plan*/,
                      const JoinHashTable* /*table*/, ExecutorHandle* /*outer*/,
                      ExecutorHandle* /*inner*/) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;
  void Close() override { child_.Close(); }

 private:
  static constexpr size_t kRowsBeforeStart = 1024;

  void PullBatch();

  ExecutorHandle child_;
  const ExpressionList* key_;
  const JoinHashTable* table_ = nullptr;

  size_t rows_passed_ = 0;
  bool has_started_ = false;
  std::array<Tuple, kBatchSize> batch_;
  size_t batch_size_ = 0;
  size_t next_ = 0;
  std::exception_ptr error_;  // What came after the batch.
  Tuple key_values_;
};

}  // namespace tuff
