#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

namespace tuff::bench {

inline constexpr char kEndOfCell = '\x1f';
inline constexpr char kEndOfRow = '\x1e';

/// A database that is measured through its C or C++ API, on one thread, with durable commits.
class Engine {
 public:
  virtual ~Engine() = default;

  /// Runs statements whose rows do not matter.
  virtual void RunScript(const std::string& sql) = 0;

  /// Adds the rows of a file with `|` between its fields, in one transaction.
  virtual void Load(const std::string& table, const std::string& path) = 0;

  /// Prepares `sql`, and runs it with each of `keys` as its parameter, or once if there are none.
  /// Every value of every row is fetched and, unless `rows` is null, appended there as text.
  virtual void Query(const std::string& sql, std::span<const int32_t> keys, std::string* rows) = 0;
};

std::unique_ptr<Engine> OpenTuff(const std::string& path, size_t memory_bytes);
std::unique_ptr<Engine> OpenSqlite(const std::string& path, size_t memory_bytes);

}  // namespace tuff::bench
