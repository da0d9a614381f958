#pragma once

#include <map>
#include <memory>

#include "execution/executor_context.h"
#include "type/tuple.h"

namespace tuff {

class SubqueryExpression;
class SubqueryRunner;

/// What the expressions of a running plan need besides rows: parameters, and the executors of
/// subqueries. Expressions are immutable, so that cannot be in them. They find it through the
/// thread, so that no executor has to pass it to every Evaluate.
class RunState {
 public:
  /// Makes a RunState the thread's current one for a scope.
  class Scope {
   public:
    explicit Scope(RunState* state);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    RunState* outer_;
  };

  /// `context` must outlive it.
  RunState(ExecutorContext* context, Tuple parameters);
  ~RunState();

  /// Throws if no plan is running.
  static RunState& Current();

  /// Changes whenever the running plan's outer values may have.
  static uint64_t OuterValuesGeneration();

  /// Null if no plan is running, or its memory has no limit.
  static WorkSpace* CurrentWorkSpace();

  Transaction* GetTransaction() const { return context_->GetTransaction(); }
  const Tuple& GetParameters() const { return parameters_; }
  /// The arguments of the innermost running subquery.
  const Tuple& GetOuterValues() const { return *outer_values_; }
  /// Gives the plan other outer values, which are not copied. Call Init on its executors next.
  void SetOuterValues(const Tuple* values) {
    outer_values_ = values;
    ++generation_;
  }

  SubqueryRunner& RunnerOf(const SubqueryExpression& subquery);
  /// Destroys the subqueries' executors, which releases their pins.
  void EndSubqueries();

 private:
  friend class SubqueryRunner;

  ExecutorContext* context_;
  Tuple parameters_;
  Tuple no_values_;
  const Tuple* outer_values_ = &no_values_;
  uint64_t generation_ = 0;
  std::map<const SubqueryExpression*, std::unique_ptr<SubqueryRunner>> runners_;
};

}  // namespace tuff
