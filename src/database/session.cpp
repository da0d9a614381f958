#include "database/internal/session.h"

#include <utility>

#include "database/internal/cursor.h"
#include "database/internal/statement_runner.h"

namespace tuff {

QueryResult Session::Run(PreparedState* prepared, const Tuple& parameters) {
  const ast::Statement& statement = prepared->statement;
  if (const auto* control = std::get_if<ast::TransactionControl>(&statement.body)) {
    Control(*control);
    return QueryResult(0);
  }
  if (std::holds_alternative<ast::QueryRef>(statement.body)) {
    std::unique_ptr<Transaction> own_txn = StartStatement();
    ResultSet rows = StatementRunner(database_.get(), own_txn ? own_txn.get() : txn_.get(),
                                     prepared, &parameters)
                         .Open();
    auto cursor = std::make_shared<Cursor>(shared_from_this(), std::move(own_txn), std::move(rows));
    database_->open_cursor = cursor;
    return QueryResult(std::move(cursor));
  }

  QueryResult result(0);
  InSomeTransaction([&](Transaction* txn) {
    StatementRunner runner(database_.get(), txn, prepared, &parameters);
    if (!std::holds_alternative<ast::Explain>(statement.body)) {
      result = QueryResult(runner.Perform(progress_));
      return;
    }
    std::deque<Tuple> lines;
    for (const std::string& line : runner.ExplainPlan()) {
      lines.push_back({line});
    }
    result = QueryResult(
        std::make_shared<Cursor>(Schema{{"QUERY PLAN", Type::Text()}}, std::move(lines)));
  });
  return result;
}

void Session::InSomeTransaction(FunctionRef<void(Transaction*)> work) {
  const std::unique_ptr<Transaction> own_txn = StartStatement();
  work(own_txn ? own_txn.get() : txn_.get());
  if (own_txn) {
    own_txn->Commit();
  }
}

std::unique_ptr<Transaction> Session::StartStatement() {
  if (const std::shared_ptr<Cursor> open = std::exchange(database_->open_cursor, {}).lock()) {
    open->Detach();
  }
  cancelled_ = false;
  if (txn_ != nullptr) {
    return nullptr;
  }
  std::unique_ptr<Transaction> txn = database_->storage.Begin();
  txn->SetCancelFlag(&cancelled_);
  return txn;
}

void Session::Control(ast::TransactionControl control) {
  // As in PostgreSQL, a second BEGIN, or a COMMIT or ROLLBACK with no transaction, does nothing.
  if (std::unique_ptr<Transaction> begun = StartStatement()) {
    txn_ = std::move(begun);
  }
  if (control == ast::TransactionControl::kCommit) {
    std::exchange(txn_, nullptr)->Commit();
  } else if (control == ast::TransactionControl::kRollback) {
    std::exchange(txn_, nullptr)->Abort();
  }
}

}  // namespace tuff
