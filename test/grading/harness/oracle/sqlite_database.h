#pragma once

#include <memory>
#include <string>
#include <vector>

#include "grading/harness/case.h"

struct sqlite3;

namespace tuff::grading {

/// A case's tables in SQLite, in memory. Row i of a table has rowid i + 1.
class SqliteDatabase {
 public:
  explicit SqliteDatabase(const std::vector<TableSpec>& tables);

  /// The rows, with their values converted to `types`.
  std::vector<Tuple> Query(const std::string& sql, const std::vector<Type>& types);

  /// Runs an INSERT, UPDATE or DELETE, and returns the number of rows changed. Throws an Error with
  /// code kDuplicateKey if it breaks a unique index.
  int64_t Change(const std::string& sql);

 private:
  struct Close {
    void operator()(sqlite3* connection) const;
  };

  void Load(const TableSpec& table);

  std::unique_ptr<sqlite3, Close> connection_;
};

std::vector<Type> TypesOf(const Schema& schema);

}  // namespace tuff::grading
