#pragma once

#include <deque>
#include <exception>
#include <memory>
#include <optional>

#include "common/function_ref.h"
#include "concurrency/transaction.h"
#include "execution/result_set.h"

namespace tuff {

class Session;

/// The rows behind a QueryResult: some that are computed already, and a plan for the rest.
class Cursor {
 public:
  /// Computes the first row at once, so that most errors are thrown by the statement itself.
  /// `own_txn` is null inside BEGIN; otherwise it is ended with the rows.
  Cursor(std::shared_ptr<Session> session, std::unique_ptr<Transaction> own_txn, ResultSet rows);
  Cursor(Schema schema, std::deque<Tuple> rows)
      : schema_(std::move(schema)), ready_(std::move(rows)) {}

  const Schema& GetSchema() const { return schema_; }
  bool Next(Tuple* row);

  /// Computes all remaining rows, so that the plan no longer needs its transaction. An error is
  /// kept until the reader gets that far.
  void Detach() {
    PullWhile([] { return true; });
  }
  /// The same, but it stops early once `is_wanted` returns false.
  void PullWhile(FunctionRef<bool()> is_wanted);

 private:
  bool Pull(Tuple* row);
  void Release();

  // In this order, since each must outlive the next.
  std::shared_ptr<Session> session_;
  std::unique_ptr<Transaction> own_txn_;
  std::optional<ResultSet> running_;

  Schema schema_;
  std::deque<Tuple> ready_;
  std::exception_ptr error_;
};

}  // namespace tuff
