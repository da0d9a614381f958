#pragma once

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

 private:
  StorageEngine* storage_;
  ContractChecks checks_;
};

}  // namespace tuff
