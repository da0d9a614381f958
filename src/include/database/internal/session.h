#pragma once

#include <atomic>
#include <memory>

#include "common/function_ref.h"
#include "database/connection.h"
#include "database/internal/database_state.h"
#include "database/internal/prepared_state.h"

namespace tuff {

/// The state of one Connection. It decides which transaction each statement runs in.
class Session : public std::enable_shared_from_this<Session> {
 public:
  explicit Session(std::shared_ptr<DatabaseState> database) : database_(std::move(database)) {}

  QueryResult Run(PreparedState* prepared, const Tuple& parameters);

  /// Calls `work` in the open transaction or else in a new one, which is then committed.
  void InSomeTransaction(FunctionRef<void(Transaction*)> work);

  bool InTransaction() const { return txn_ != nullptr; }
  void Cancel() noexcept { cancelled_ = true; }
  void SetProgressHandler(Connection::ProgressHandler handler) { progress_ = std::move(handler); }
  DatabaseState& GetDatabase() const { return *database_; }

 private:
  /// Returns a new transaction, or null if one is open.
  std::unique_ptr<Transaction> StartStatement();
  void Control(ast::TransactionControl control);

  std::shared_ptr<DatabaseState> database_;
  std::atomic<bool> cancelled_ = false;
  std::unique_ptr<Transaction> txn_;  // From BEGIN.
  Connection::ProgressHandler progress_;
};

}  // namespace tuff
