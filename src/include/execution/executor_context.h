#pragma once

namespace tuff {

class BufferPool;
class Catalog;
class Transaction;

/// Whether the factory puts a ContractChecker above every executor.
enum class ContractChecks { kOff, kOn };

/// kOn in debug and graded builds.
ContractChecks DefaultContractChecks();

/// What the executors of one statement share. It owns none of it.
class ExecutorContext {
 public:
  ExecutorContext(Transaction* txn, Catalog* catalog, BufferPool* pool,
                  ContractChecks checks = DefaultContractChecks())
      : txn_(txn), catalog_(catalog), pool_(pool), checks_(checks) {}

  Transaction* GetTransaction() const { return txn_; }
  Catalog* GetCatalog() const { return catalog_; }
  BufferPool* GetBufferPool() const { return pool_; }
  bool ChecksContracts() const { return checks_ == ContractChecks::kOn; }

 private:
  Transaction* txn_;
  Catalog* catalog_;
  BufferPool* pool_;
  ContractChecks checks_;
};

}  // namespace tuff
