#pragma once

#include <deque>

#include "catalog/catalog.h"
#include "execution/abstract_executor.h"
#include "execution/plans/seq_scan_plan_node.h"

namespace tuff {

/// Emits the table's rows that satisfy the predicate, projected, in storage order, with their RIDs.
class SeqScanExecutor final : public AbstractExecutor {
 public:
  using Plan = SeqScanPlanNode;

  SeqScanExecutor(ExecutorContext* context, const Plan* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)), plan_(plan) {}

  void Init() override;
  bool Next(Tuple* tuple, RID* rid) override;
  void Close() override;

 private:
  struct ReadyRow {
    Tuple tuple;
    RID rid;
  };

  /// The most stored rows that one batch reads: as far ahead as the assignment allows.
  static constexpr int kBatchSize = 32;

  /// Reads a batch of stored rows and queues those that match. False if none was left to read.
  bool ReadBatch();

  const Plan* plan_;

  TableIterator stored_rows_;
  std::deque<ReadyRow> ready_;
};

}  // namespace tuff
