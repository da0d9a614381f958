#include "database/internal/cursor.h"

#include <utility>

namespace tuff {

Cursor::Cursor(std::shared_ptr<Session> session, std::unique_ptr<Transaction> own_txn,
               ResultSet rows)
    : session_(std::move(session)),
      own_txn_(std::move(own_txn)),
      running_(std::move(rows)),
      schema_(running_->GetSchema()) {
  if (Tuple first; Pull(&first)) {
    ready_.push_back(std::move(first));
  }
}

bool Cursor::Next(Tuple* row) {
  if (!ready_.empty()) {
    *row = std::move(ready_.front());
    ready_.pop_front();
    return true;
  }
  if (error_) {
    std::rethrow_exception(std::exchange(error_, nullptr));
  }
  return Pull(row);
}

void Cursor::PullWhile(FunctionRef<bool()> is_wanted) {
  try {
    for (Tuple row; is_wanted() && Pull(&row);) {
      ready_.push_back(row);
    }
  } catch (...) {
    error_ = std::current_exception();
  }
}

bool Cursor::Pull(Tuple* row) {
  try {
    if (running_ && running_->Next(row)) {
      return true;
    }
  } catch (...) {
    Release();
    throw;
  }
  Release();
  return false;
}

void Cursor::Release() {
  running_.reset();
  own_txn_.reset();  // A query has written nothing, so there is nothing to commit.
  session_.reset();
}

}  // namespace tuff
