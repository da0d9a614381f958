#include "execution/execution_engine.h"

#include "catalog/storage_engine.h"
#include "common/error.h"
#include "execution/tracing/trace_file.h"

namespace tuff {

void ExecutionEngine::Execute(const PlanRef& plan, Transaction* txn) const {
  Stream(plan, txn).Drain();
}

std::vector<Tuple> ExecutionEngine::ExecuteAndCollect(const PlanRef& plan, Transaction* txn) const {
  std::vector<Tuple> collected;
  for (const Tuple& row : Stream(plan, txn)) {
    collected.push_back(row);
  }
  return collected;
}

ResultSet ExecutionEngine::Stream(const PlanRef& plan, Transaction* txn, Tuple parameters) const {
  return {plan, ContextOf(plan, txn), std::move(parameters)};
}

void ExecutionEngine::Trace(const PlanRef& plan, Transaction* txn, const std::string& path) const {
  TraceFile trace(path);
  trace.WriteAfter("", [&] { ResultSet(plan, trace.Record(plan, ContextOf(plan, txn))).Drain(); });
}

ExecutorContext ExecutionEngine::ContextOf(const PlanRef& plan, Transaction* txn) const {
  if (plan == nullptr || txn == nullptr) {
    throw Error(ErrorCode::kInvalidArgument, "execution needs a plan and a transaction");
  }
  return {txn, storage_->GetCatalog(), storage_->GetBufferPool(), checks_,
          storage_->GetWorkSpace()};
}

// ExplainAnalyze shows estimates, so the layer above defines it, in optimizer/explain.cpp.

}  // namespace tuff
