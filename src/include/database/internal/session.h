#pragma once

#include <memory>
#include <optional>

#include "common/function_ref.h"
#include "database/connection.h"
#include "database/internal/database_state.h"
#include "database/internal/prepared_state.h"
#include "database/internal/schema_cache.h"
#include "execution/tracing/trace_file.h"

namespace tuff {

/// The state of one Connection. It decides which transaction each statement runs in, and what
/// follows a conflict.
class Session : public std::enable_shared_from_this<Session> {
 public:
  explicit Session(std::shared_ptr<DatabaseState> database)
      : database_(std::move(database)), schema_(database_->storage) {}

  /// `sql` is the title of a trace.
  QueryResult Run(PreparedState* prepared, const Tuple& parameters, std::string_view sql);
  void TraceNext(const std::string& path) { next_trace_ = TraceFile(path); }

  /// Calls `work` in the open transaction or else in a new one, which is then committed. After a
  /// conflict it may be called again, so it must be one atomic Statement.
  void InSomeTransaction(FunctionRef<void(Transaction*)> work);

  /// Calls `look` in the open transaction if that has a snapshot, and otherwise in one of its own.
  void Peek(FunctionRef<void(Transaction*)> look);

  bool InTransaction() const { return block_ != Block::kNone; }
  void Cancel() noexcept { signals_.cancelled = true; }
  bool IsWaiting() const { return signals_.waiting; }
  void SetProgressHandler(Connection::ProgressHandler handler) { progress_ = std::move(handler); }

  SchemaCache& GetSchema() { return schema_; }

 private:
  /// What BEGIN starts.
  enum class Block {
    kNone,
    kOpen,    // `txn_` is null until the first statement, which takes the snapshot.
    kFailed,  // A conflict has rolled it back, and the user has yet to end it.
  };

  QueryResult Dispatch(PreparedState* prepared, const Tuple& parameters, TraceFile* trace);
  void StartStatement();
  /// A new transaction if there is no block; otherwise null, and `txn_` is the one to use.
  std::unique_ptr<Transaction> BeginIfNeeded();
  QueryResult OpenCursor(PreparedState* prepared, const Tuple& parameters, TraceFile* trace);
  /// Calls `work` until it no longer fails on a snapshot that can be renewed.
  void Attempt(Transaction* txn, bool renews_snapshot, FunctionRef<void(Transaction*)> work);
  void Control(const ast::TransactionControl& control);
  void SetIsolation(Isolation isolation);
  void Vacuum(const ast::Vacuum& vacuum);

  // In this order, since each must outlive the next.
  std::shared_ptr<DatabaseState> database_;
  SchemaCache schema_;
  Transaction::Signals signals_;
  std::unique_ptr<Transaction> txn_;

  Block block_ = Block::kNone;
  Isolation isolation_ = Isolation::kSnapshot;  // Of the block.
  std::weak_ptr<Cursor> open_cursor_;           // The result that is still being read, if any.
  Connection::ProgressHandler progress_;
  std::optional<TraceFile> next_trace_;
};

}  // namespace tuff
