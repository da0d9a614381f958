#pragma once

#include <memory>

namespace tuff {

class BufferPool;
class Catalog;
class ExecutionObserver;
class Transaction;
class WorkSpace;

/// Whether the factory puts a ContractChecker above every executor.
enum class ContractChecks { kOff, kOn };

/// kOn in debug and graded builds.
ContractChecks DefaultContractChecks();

/// What the executors of one statement share. It owns none of it but the observer.
class ExecutorContext {
 public:
  ExecutorContext(Transaction* txn, Catalog* catalog, BufferPool* pool,
                  ContractChecks checks = DefaultContractChecks(), WorkSpace* work_space = nullptr)
      : txn_(txn), catalog_(catalog), pool_(pool), checks_(checks), work_space_(work_space) {}

  Transaction* GetTransaction() const { return txn_; }
  Catalog* GetCatalog() const { return catalog_; }
  BufferPool* GetBufferPool() const { return pool_; }
  /// For the supplied containers. Null if they may take any amount of memory.
  WorkSpace* GetWorkSpace() const { return work_space_; }
  bool ChecksContracts() const { return checks_ == ContractChecks::kOn; }

  /// For EXPLAIN ANALYZE and traces. An observer also hears the extra calls that a checker makes.
  ExecutorContext ObservedBy(std::shared_ptr<ExecutionObserver> observer,
                             ContractChecks checks) const;
  ExecutionObserver* GetObserver() const { return observer_.get(); }

 private:
  Transaction* txn_;
  Catalog* catalog_;
  BufferPool* pool_;
  ContractChecks checks_;
  WorkSpace* work_space_;
  std::shared_ptr<ExecutionObserver> observer_;
};

}  // namespace tuff
