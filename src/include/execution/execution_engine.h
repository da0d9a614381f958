#pragma once

#include <string>
#include <vector>

#include "execution/result_set.h"

namespace tuff {

class StorageEngine;

/// Runs plans, each as one atomic statement of a transaction.
///
/// If an executor throws, the statement is undone, every pin is released, and the Error is thrown
/// on with the operator's name. The transaction stays active, with its earlier statements intact.
class ExecutionEngine {
 public:
  explicit ExecutionEngine(StorageEngine* storage, ContractChecks checks = DefaultContractChecks())
      : storage_(storage), checks_(checks) {}

  /// Runs the plan to its end and discards the rows.
  void Execute(const PlanRef& plan, Transaction* txn) const;

  std::vector<Tuple> ExecuteAndCollect(const PlanRef& plan, Transaction* txn) const;

  /// Runs nothing until a row is asked for. `parameters` are the values of `$1`, `$2`, ...
  ResultSet Stream(const PlanRef& plan, Transaction* txn, Tuple parameters = {}) const;

  /// Runs the plan as Execute does, and returns its tree with what each operator did.
  std::string ExplainAnalyze(const PlanRef& plan, Transaction* txn) const;

  /// Runs the plan as Execute does, and writes a web page that steps through the run, even a failed
  /// one. `path` must end in .html.
  void Trace(const PlanRef& plan, Transaction* txn, const std::string& path) const;

 private:
  ExecutorContext ContextOf(const PlanRef& plan, Transaction* txn) const;

  StorageEngine* storage_;
  ContractChecks checks_;
};

}  // namespace tuff
