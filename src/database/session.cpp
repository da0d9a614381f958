#include "database/internal/session.h"

#include <utility>

#include "common/text.h"
#include "concurrency/conflict.h"
#include "database/internal/cursor.h"
#include "database/internal/statement_runner.h"
#include "sql/definitions.h"

namespace tuff {
namespace {

std::shared_ptr<Cursor> CursorOverLines(const std::vector<std::string>& lines) {
  std::deque<Tuple> rows;
  for (const std::string& line : lines) {
    rows.push_back({line});
  }
  return std::make_shared<Cursor>(Schema{{"QUERY PLAN", Type::Text()}}, std::move(rows));
}

}  // namespace

QueryResult Session::Run(PreparedState* prepared, const Tuple& parameters, std::string_view sql) {
  if (next_trace_ && next_trace_->HasRecorded()) {
    next_trace_.reset();
  }
  if (!next_trace_) {
    return Dispatch(prepared, parameters, nullptr);
  }
  QueryResult result(0);
  next_trace_->WriteAfter(Trim(sql),
                          [&] { result = Dispatch(prepared, parameters, &*next_trace_); });
  return result;
}

QueryResult Session::Dispatch(PreparedState* prepared, const Tuple& parameters, TraceFile* trace) {
  const auto& body = prepared->statement.body;
  if (std::holds_alternative<ast::QueryRef>(body)) {
    return OpenCursor(prepared, parameters, trace);
  }
  QueryResult result(0);
  if (const auto* control = std::get_if<ast::TransactionControl>(&body)) {
    Control(*control);
  } else if (const auto* vacuum = std::get_if<ast::Vacuum>(&body)) {
    Vacuum(*vacuum);
  } else {
    InSomeTransaction([&](Transaction* txn) {
      StatementRunner runner(database_.get(), &schema_, txn, prepared, &parameters, trace);
      result = std::holds_alternative<ast::Explain>(body)
                   ? QueryResult(CursorOverLines(runner.ExplainPlan()))
                   : QueryResult(runner.Perform(progress_));
    });
  }
  return result;
}

void Session::InSomeTransaction(FunctionRef<void(Transaction*)> work) {
  StartStatement();
  if (const std::unique_ptr<Transaction> own_txn = BeginIfNeeded()) {
    Attempt(own_txn.get(), true, work);
    own_txn->Commit();
    return;
  }
  try {
    Attempt(txn_.get(), isolation_ == Isolation::kReadCommitted, work);
  } catch (const Error& error) {
    if (error.GetCode() == ErrorCode::kConflict) {
      std::exchange(txn_, nullptr)->Abort();  // At once, since others may be waiting for it.
      block_ = Block::kFailed;
    }
    throw;
  }
}

void Session::Peek(FunctionRef<void(Transaction*)> look) {
  if (txn_ != nullptr) {
    InSomeTransaction(look);
    return;
  }
  StartStatement();
  Attempt(database_->storage.Begin().get(), false, look);
}

void Session::StartStatement() {
  if (const std::shared_ptr<Cursor> open = std::exchange(open_cursor_, {}).lock()) {
    open->Detach();
  }
  signals_.cancelled = false;
}

std::unique_ptr<Transaction> Session::BeginIfNeeded() {
  if (block_ == Block::kFailed) {
    throw Error(ErrorCode::kConflict,
                "a conflict has rolled this transaction back: end it with ROLLBACK, and retry it");
  }
  if (txn_ != nullptr) {
    return nullptr;
  }
  // For a single statement the two levels differ only in that read committed retries by itself.
  std::unique_ptr<Transaction> txn =
      database_->storage.Begin(block_ == Block::kOpen ? isolation_ : Isolation::kReadCommitted);
  txn->SetSignals(&signals_);
  if (block_ == Block::kOpen) {
    std::swap(txn_, txn);
  }
  return txn;
}

QueryResult Session::OpenCursor(PreparedState* prepared, const Tuple& parameters,
                                TraceFile* trace) {
  StartStatement();
  std::unique_ptr<Transaction> own_txn = BeginIfNeeded();
  Transaction* txn = own_txn != nullptr ? own_txn.get() : txn_.get();
  if (own_txn == nullptr) {
    txn->NextStatement();
  }
  schema_.BringUpTo(txn);
  ResultSet rows =
      StatementRunner(database_.get(), &schema_, txn, prepared, &parameters, trace).Open();
  auto cursor = std::make_shared<Cursor>(shared_from_this(), std::move(own_txn), std::move(rows));
  if (trace != nullptr) {
    cursor->PullWhile([&] { return trace->HasRoom(); });
  }
  open_cursor_ = cursor;
  return QueryResult(std::move(cursor));
}

void Session::Attempt(Transaction* txn, bool renews_snapshot,
                      FunctionRef<void(Transaction*)> work) {
  for (int conflicts = 0;; ++conflicts) {
    txn->NextStatement(conflicts);
    schema_.BringUpTo(txn);
    try {
      return work(txn);
    } catch (const Conflict& conflict) {
      if (!renews_snapshot || conflict.GetCause() != Conflict::kStaleSnapshot) {
        throw;
      }
    }
  }
}

void Session::Control(const ast::TransactionControl& control) {
  using Action = ast::TransactionControl::Action;
  StartStatement();
  // As in PostgreSQL, a second BEGIN, or a COMMIT or ROLLBACK with no transaction, does nothing.
  if (control.action == Action::kBegin && block_ == Block::kNone) {
    block_ = Block::kOpen;
    isolation_ = Isolation::kSnapshot;
  }
  if (control.read_committed) {
    SetIsolation(*control.read_committed ? Isolation::kReadCommitted : Isolation::kSnapshot);
  }
  if (control.action != Action::kCommit && control.action != Action::kRollback) {
    return;
  }

  const Block ended = std::exchange(block_, Block::kNone);
  const std::unique_ptr<Transaction> txn = std::move(txn_);
  if (control.action == Action::kCommit && ended == Block::kFailed) {
    throw Error(ErrorCode::kConflict,
                "nothing was committed, since a conflict rolled the transaction back: retry it");
  }
  if (control.action == Action::kCommit && txn != nullptr) {
    txn->Commit();
  }
}

void Session::SetIsolation(Isolation isolation) {
  if (block_ != Block::kOpen || (txn_ != nullptr && isolation != isolation_)) {
    throw Error(ErrorCode::kInvalidArgument,
                "the isolation level can be set only between BEGIN and the first statement");
  }
  isolation_ = isolation;
}

void Session::Vacuum(const ast::Vacuum& vacuum) {
  if (InTransaction()) {
    throw Error(ErrorCode::kInvalidArgument, "VACUUM cannot run inside a transaction");
  }
  PreparedState analyze({ast::Analyze{vacuum.tables}});
  if (vacuum.analyzes) {
    Dispatch(&analyze, {}, nullptr);
  } else {
    InSomeTransaction([&](Transaction* txn) {
      for (const ast::Name& name : vacuum.tables) {
        Definitions(schema_.GetCatalog(), txn).GetTable(name);
      }
    });
  }
  database_->storage.Vacuum();
}

}  // namespace tuff
