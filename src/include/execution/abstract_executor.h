#pragma once

#include <memory>
#include <vector>

#include "common/ids.h"
#include "concurrency/transaction.h"
#include "execution/executor_context.h"
#include "execution/plans/abstract_plan_node.h"
#include "type/tuple.h"

namespace tuff {

class AbstractExecutor;
class ExecutorHandle;
class JoinHashTable;

using ExecutorList = std::vector<std::unique_ptr<AbstractExecutor>>;

/// Runs one plan node. Its parent pulls rows from it one at a time, and it pulls from its children:
///
///   executor.Init();
///   while (executor.Next(&tuple, &rid)) { ... }
///
/// To fail, throw, or let an Error from below pass: the engine undoes the statement and destroys
/// the executors.
class AbstractExecutor {
 public:
  AbstractExecutor(const AbstractExecutor&) = delete;
  AbstractExecutor& operator=(const AbstractExecutor&) = delete;
  virtual ~AbstractExecutor();

  /// Starts from the beginning. It is called before the first Next, and may be called again at any
  /// time, so it must reset all state and call Init on each child before reading from it.
  virtual void Init() = 0;

  /// Replaces `*tuple` with the next row and returns true. At the end it returns false, and goes on
  /// doing so until the next Init; `*tuple` and `*rid` then mean nothing.
  ///
  /// Scans, Filter and Limit also set `*rid` to where the row is stored. Others may leave it alone.
  /// Neither pointer is null, and what they point to may be anything when Next is called.
  virtual bool Next(Tuple* tuple, RID* rid) = 0;

  /// Says that no more rows are wanted until the next Init. It may be repeated, or never come. The
  /// default passes it on to the children, which is all that most executors need.
  virtual void Close();

  const Schema& GetOutputSchema() const { return plan_node_->GetOutputSchema(); }

  /// For the factory, which asks once: the table that a hash join looks its children's rows up in.
  virtual const JoinHashTable* GetHashTable() const { return nullptr; }

 protected:
  /// `context` and `plan` outlive the executor.
  AbstractExecutor(ExecutorContext* context, const AbstractPlanNode* plan, ExecutorList children);

  Transaction* GetTransaction() const { return context_->GetTransaction(); }
  Catalog* GetCatalog() const { return context_->GetCatalog(); }
  ExecutorContext* GetContext() const { return context_; }

  /// The executor of the plan's child at this position. Throws if there is none.
  ExecutorHandle& Child(size_t position = 0);

 private:
  friend class ExecutorHandle;

  [[noreturn]] void FailWithoutChild(size_t position) const;

  ExecutorContext* context_;
  const AbstractPlanNode* plan_node_;
  std::vector<ExecutorHandle> children_;
};

/// Owns an executor and has the same four calls. An exception that comes out of one is given the
/// operator's name, unless it has one; a std::exception becomes an Error with itself nested inside.
/// Next is also where a statement that has been cancelled stops.
class ExecutorHandle {
 public:
  explicit ExecutorHandle(std::unique_ptr<AbstractExecutor> executor)
      : executor_(std::move(executor)) {}

  void Init();
  bool Next(Tuple* tuple, RID* rid) {
    try {
      executor_->GetTransaction()->ThrowIfCancelled();
      return executor_->Next(tuple, rid);
    } catch (...) {
      RethrowNamed();
    }
  }
  void Close();
  const Schema& GetOutputSchema() const { return executor_->GetOutputSchema(); }

 private:
  [[noreturn]] void RethrowNamed() const;

  std::unique_ptr<AbstractExecutor> executor_;
};

inline ExecutorHandle& AbstractExecutor::Child(size_t position) {
  if (position >= children_.size()) [[unlikely]] {
    FailWithoutChild(position);
  }
  return children_[position];
}

}  // namespace tuff
