#include "execution/execution_engine.h"

#include "catalog/storage_engine.h"

namespace tuff {

void ExecutionEngine::Execute(const PlanRef& plan, Transaction* txn) const {
  ResultSet results = Stream(plan, txn);
  for (Tuple discarded; results.Next(&discarded);) {
  }
}

std::vector<Tuple> ExecutionEngine::ExecuteAndCollect(const PlanRef& plan, Transaction* txn) const {
  std::vector<Tuple> collected;
  for (const Tuple& row : Stream(plan, txn)) {
    collected.push_back(row);
  }
  return collected;
}

ResultSet ExecutionEngine::Stream(const PlanRef& plan, Transaction* txn, Tuple parameters) const {
  return {plan,
          ExecutorContext(txn, storage_->GetCatalog(), storage_->GetBufferPool(), checks_,
                          storage_->GetWorkSpace()),
          std::move(parameters)};
}

}  // namespace tuff
