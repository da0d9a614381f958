#include "grading/harness/oracle/sqlite_database.h"

#include <sqlite3.h>

#include "common/text.h"
#include "grading/harness/oracle/expression_to_sql.h"
#include "type/cast.h"

namespace tuff::grading {
namespace {

/// A prepared statement.
class SqliteStatement {
 public:
  SqliteStatement(sqlite3* connection, const std::string& sql)
      : connection_(connection), sql_(sql) {
    sqlite3_stmt* statement = nullptr;
    const int status = sqlite3_prepare_v2(connection, sql.c_str(), -1, &statement, nullptr);
    statement_.reset(statement);
    Require(status == SQLITE_OK);
  }

  /// Makes the statement ready to run again, with these parameters.
  void Bind(const Tuple& values) {
    sqlite3_reset(statement_.get());
    int position = 0;
    for (const Value& value : values) {
      Require(BindValue(++position, value) == SQLITE_OK);
    }
  }

  /// Returns whether there is a row.
  bool Step() {
    const int status = sqlite3_step(statement_.get());
    if (status == SQLITE_CONSTRAINT) {
      throw Error(ErrorCode::kDuplicateKey, "{}", sqlite3_errmsg(connection_));
    }
    Require(status == SQLITE_ROW || status == SQLITE_DONE);
    return status == SQLITE_ROW;
  }

  Value Read(int column, Type type) const {
    sqlite3_stmt* row = statement_.get();
    switch (sqlite3_column_type(row, column)) {
      case SQLITE_NULL:
        return Value::Null();
      case SQLITE_FLOAT:
        return Cast(sqlite3_column_double(row, column), type);
      case SQLITE_INTEGER: {
        const int64_t number = sqlite3_column_int64(row, column);
        return type.id == TypeId::kBoolean ? Value(number != 0) : Cast(number, type);
      }
      default: {
        const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(row, column));
        return Cast(std::string_view(text, sqlite3_column_bytes(row, column)), type);
      }
    }
  }

 private:
  struct Finalize {
    void operator()(sqlite3_stmt* statement) const { sqlite3_finalize(statement); }
  };

  int BindValue(int position, const Value& value) {
    const TypeId type = value.GetTypeId();
    if (value.IsNull()) {
      return sqlite3_bind_null(statement_.get(), position);
    }
    if (IsInteger(type) || type == TypeId::kBoolean) {
      return sqlite3_bind_int64(statement_.get(), position, value.RawBits());
    }
    if (IsNumeric(type)) {
      return sqlite3_bind_double(statement_.get(), position, value.GetAs<double>());
    }
    const std::string text = value.ToString();
    return sqlite3_bind_text64(statement_.get(), position, text.data(), text.size(),
                               SQLITE_TRANSIENT, SQLITE_UTF8);
  }

  void Require(bool succeeded) const {
    if (!succeeded) {
      throw Error(ErrorCode::kInternal, "the test itself is at fault: SQLite says \"{}\" to {}",
                  sqlite3_errmsg(connection_), Abbreviate(sql_, 2000));
    }
  }

  sqlite3* connection_;
  std::string sql_;
  std::unique_ptr<sqlite3_stmt, Finalize> statement_;
};

std::string SqliteColumn(const Column& column) {
  const TypeId type = column.type.id;
  const char* affinity = "TEXT";
  if (IsInteger(type) || type == TypeId::kBoolean) {
    affinity = "INT";
  } else if (IsNumeric(type)) {
    affinity = "REAL";
  }
  return SqlName(column.name) + " " + affinity;
}

}  // namespace

void SqliteDatabase::Close::operator()(sqlite3* connection) const { sqlite3_close(connection); }

SqliteDatabase::SqliteDatabase(const std::vector<TableSpec>& tables) {
  sqlite3* connection = nullptr;
  const int status = sqlite3_open(":memory:", &connection);
  connection_.reset(connection);
  if (status != SQLITE_OK) {
    throw Error(ErrorCode::kInternal, "cannot start SQLite: {}", sqlite3_errstr(status));
  }
  Change("BEGIN");
  for (const TableSpec& table : tables) {
    Load(table);
  }
}

void SqliteDatabase::Load(const TableSpec& table) {
  const std::string name = SqlName(table.name);
  Change(fmt::format("CREATE TABLE {} ({})", name, Join(table.schema, SqliteColumn)));
  for (const IndexSpec& index : table.indexes) {
    if (index.unique) {
      Change(fmt::format("CREATE UNIQUE INDEX {} ON {} ({})",
                         SqlName(table.name + "_" + index.name), name,
                         Join(index.columns, SqlName)));
    }
  }
  SqliteStatement insert(connection_.get(),
                         fmt::format("INSERT INTO {} VALUES ({})", name,
                                     Join(table.schema, [](const Column&) { return "?"; })));
  for (const Tuple& row : table.rows) {
    insert.Bind(row);
    insert.Step();
  }
}

std::vector<Tuple> SqliteDatabase::Query(const std::string& sql, const std::vector<Type>& types) {
  std::vector<Tuple> rows;
  for (SqliteStatement query(connection_.get(), sql); query.Step();) {
    Tuple& row = rows.emplace_back();
    row.Resize(types.size());
    for (size_t i = 0; i < types.size(); ++i) {
      row[i] = query.Read(static_cast<int>(i), types[i]);
    }
  }
  return rows;
}

int64_t SqliteDatabase::Change(const std::string& sql) {
  SqliteStatement(connection_.get(), sql).Step();
  return sqlite3_changes(connection_.get());
}

std::vector<Type> TypesOf(const Schema& schema) {
  std::vector<Type> types;
  for (const Column& column : schema) {
    types.push_back(column.type);
  }
  return types;
}

}  // namespace tuff::grading
