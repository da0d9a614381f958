#pragma once

// Code in the namespace stand_in keeps the engine running while a task is unwritten. It is not a
// model for your own work, and the grader refuses a task that uses it.

#include <sqlite3.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "common/error.h"

namespace tuff::stand_in {

/// An SQLite database in memory, which does the real work for the stand-ins. Its tables `a` and `b`
/// have the columns `n`, a row's number, and `key`. SQL may call `accepts(n, n)`.
class ScratchDatabase {
 public:
  using Judge = std::function<bool(size_t, size_t)>;

  explicit ScratchDatabase(Judge accepts = nullptr) : accepts_(std::move(accepts)) {
    sqlite3* opened = nullptr;
    const int status = sqlite3_open(":memory:", &opened);
    database_.reset(opened);
    Require(status);
    Require(sqlite3_create_function(opened, "accepts", 2, SQLITE_UTF8, this, Accepts, nullptr,
                                    nullptr));
    Run("CREATE TABLE a (n INTEGER PRIMARY KEY, key); CREATE TABLE b (n INTEGER PRIMARY KEY, key);"
        "CREATE INDEX a_by_key ON a (key); CREATE INDEX b_by_key ON b (key); BEGIN");
    inserts_[0] = Prepare("INSERT INTO a VALUES (?, ?)");
    inserts_[1] = Prepare("INSERT INTO b VALUES (?, ?)");
  }
  ScratchDatabase(const ScratchDatabase&) = delete;
  ScratchDatabase& operator=(const ScratchDatabase&) = delete;

  void Clear() {
    query_.reset();
    Run("DELETE FROM a; DELETE FROM b");
  }

  /// Adds a row to table 0, `a`, or to table 1, `b`. An absent key is stored as NULL.
  void Add(size_t table, size_t number, const std::optional<std::string>& key) {
    sqlite3_stmt* insert = inserts_[table].get();
    sqlite3_bind_int64(insert, 1, static_cast<int64_t>(number));
    Require(key ? sqlite3_bind_blob64(insert, 2, key->data(), key->size(), SQLITE_STATIC)
                : sqlite3_bind_null(insert, 2));
    sqlite3_step(insert);
    Require(sqlite3_reset(insert));
  }

  void StartQuery(const std::string& sql) { query_ = Prepare(sql); }

  /// Moves to the query's next result, and throws on whatever `accepts` has thrown.
  bool Step() {
    const int status = query_ ? sqlite3_step(query_.get()) : SQLITE_DONE;
    if (status == SQLITE_ROW) {
      return true;
    }
    query_.reset();
    if (failure_) {
      std::rethrow_exception(std::exchange(failure_, nullptr));
    }
    Require(status == SQLITE_DONE ? SQLITE_OK : status);
    return false;
  }

  /// The row number in this column of the result, unless that is NULL.
  std::optional<size_t> NumberAt(int column) const {
    if (sqlite3_column_type(query_.get(), column) == SQLITE_NULL) {
      return std::nullopt;
    }
    return sqlite3_column_int64(query_.get(), column);
  }

 private:
  struct Closer {
    void operator()(sqlite3* database) const { sqlite3_close(database); }
    void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
  };
  using Prepared = std::unique_ptr<sqlite3_stmt, Closer>;

  static void Require(int status) {
    if (status != SQLITE_OK) {
      throw Error(ErrorCode::kInternal, "a stand-in failed: {}", sqlite3_errstr(status));
    }
  }

  /// An exception may not pass through SQLite, so it waits in `failure_`.
  static void Accepts(sqlite3_context* call, int /*count*/, sqlite3_value** numbers) {
    auto* self = static_cast<ScratchDatabase*>(sqlite3_user_data(call));
    try {
      sqlite3_result_int(
          call, self->accepts_(sqlite3_value_int64(numbers[0]), sqlite3_value_int64(numbers[1])));
    } catch (...) {
      self->failure_ = std::current_exception();
      sqlite3_result_error_code(call, SQLITE_ABORT);
    }
  }

  void Run(const char* sql) {
    Require(sqlite3_exec(database_.get(), sql, nullptr, nullptr, nullptr));
  }

  Prepared Prepare(const std::string& sql) {
    sqlite3_stmt* statement = nullptr;
    Require(sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &statement, nullptr));
    return Prepared(statement);
  }

  Judge accepts_;
  std::exception_ptr failure_;
  std::unique_ptr<sqlite3, Closer> database_;
  Prepared inserts_[2];
  Prepared query_;
};

}  // namespace tuff::stand_in
