#pragma once

#include <memory>

#include "execution/executor_context.h"
#include "execution/plans/abstract_plan_node.h"
#include "type/row_iterator.h"

namespace tuff {

/// The rows of a plan, computed as they are asked for.
///
///   ResultSet rows = engine.Stream(plan, txn);
///   for (const Tuple& row : rows) { ... }
///
/// Each pass over the rows is a new statement, so it sees what the transaction has done since the
/// last, and a plan that writes does so again. If an executor throws, the pass is undone, its pins
/// are released, and the Error comes out with the operator's name. A pass may be left unfinished.
///
/// A ResultSet must not outlive its transaction.
class ResultSet {
 public:
  ResultSet(PlanRef plan, ExecutorContext context, Tuple parameters = {});
  ResultSet(ResultSet&& other) noexcept;
  ResultSet& operator=(ResultSet&& other) noexcept;
  ~ResultSet();

  const Schema& GetSchema() const { return plan_->GetOutputSchema(); }

  /// Replaces `*row` with the next row. After the last, or an error, returns false until Restart.
  bool Next(Tuple* row);
  /// Runs the rest of the pass, and discards its rows.
  void Drain();

  /// Abandons the current pass. The next row asked for is the first of a new one.
  void Restart();

  /// Starts a new pass.
  RowIterator<ResultSet> begin() {
    Restart();
    return RowIterator(this);
  }
  static std::default_sentinel_t end() { return {}; }

 private:
  class Pass;

  PlanRef plan_;
  ExecutorContext context_;
  Tuple parameters_;
  std::unique_ptr<Pass> pass_;
  bool finished_ = false;
};

}  // namespace tuff
