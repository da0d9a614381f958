#include <sqlite3.h>

#include <algorithm>
#include <fstream>

#include "common/error.h"
#include "common/text.h"
#include "worker/engine.h"

namespace tuff::bench {
namespace {

using SqliteStatement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;

class SqliteEngine final : public Engine {
 public:
  SqliteEngine(const std::string& path, size_t memory_bytes) {
    sqlite3* opened = nullptr;
    const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
    const int status = sqlite3_open_v2(path.c_str(), &opened, flags, nullptr);
    database_.reset(opened);
    Require(status == SQLITE_OK);
    RunScript(
        fmt::format("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -{};"
                    "PRAGMA temp_store = MEMORY; PRAGMA case_sensitive_like = ON",
                    memory_bytes / 1024));
  }

  void RunScript(const std::string& sql) override {
    Require(sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK);
  }

  /// As the `.import` of SQLite's shell does it, but with no quoting to look for.
  void Load(const std::string& table, const std::string& path) override {
    const SqliteStatement all = Prepare("SELECT * FROM " + Quote(table, '"'));
    const int width = sqlite3_column_count(all.get());
    std::string places = "?";
    for (int i = 1; i < width; ++i) {
      places += ", ?";
    }
    const SqliteStatement insert =
        Prepare(fmt::format("INSERT INTO {} VALUES ({})", Quote(table, '"'), places));
    RunScript("BEGIN");
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);) {
      std::string_view rest = line;
      for (int i = 1; i <= width; ++i) {
        const std::string_view field = rest.substr(0, rest.find('|'));
        sqlite3_bind_text(insert.get(), i, field.empty() ? nullptr : field.data(),
                          static_cast<int>(field.size()), SQLITE_STATIC);
        rest.remove_prefix(std::min(rest.size(), field.size() + 1));
      }
      Fetch(insert.get(), nullptr);
    }
    RunScript("COMMIT");
  }

  void Query(const std::string& sql, std::span<const int32_t> keys, std::string* rows) override {
    const SqliteStatement statement = Prepare(sql);
    if (keys.empty()) {
      Fetch(statement.get(), rows);
    }
    for (const int32_t key : keys) {
      sqlite3_bind_int(statement.get(), 1, key);
      Fetch(statement.get(), rows);
    }
  }

 private:
  void Require(bool succeeded) const {
    if (!succeeded) {
      throw Error(ErrorCode::kInternal, "SQLite: {}", sqlite3_errmsg(database_.get()));
    }
  }

  SqliteStatement Prepare(const std::string& sql) {
    sqlite3_stmt* prepared = nullptr;
    Require(sqlite3_prepare_v2(database_.get(), sql.c_str(), -1, &prepared, nullptr) == SQLITE_OK);
    return {prepared, sqlite3_finalize};
  }

  void Fetch(sqlite3_stmt* statement, std::string* rows) {
    const int width = sqlite3_column_count(statement);
    while (sqlite3_step(statement) == SQLITE_ROW) {
      for (int i = 0; i < width; ++i) {
        sqlite3_value* value = sqlite3_column_value(statement, i);
        if (rows != nullptr) {
          const auto* text = reinterpret_cast<const char*>(sqlite3_value_text(value));
          rows->append(text == nullptr ? "" : text).push_back(kEndOfCell);
        }
      }
      if (rows != nullptr) {
        rows->push_back(kEndOfRow);
      }
    }
    Require(sqlite3_reset(statement) == SQLITE_OK);
  }

  std::unique_ptr<sqlite3, decltype(&sqlite3_close)> database_{nullptr, sqlite3_close};
};

}  // namespace

std::unique_ptr<Engine> OpenSqlite(const std::string& path, size_t memory_bytes) {
  return std::make_unique<SqliteEngine>(path, memory_bytes);
}

}  // namespace tuff::bench
