#pragma once

#include <memory>
#include <string>
#include <vector>

#include "buffer/replacement_policy.h"
#include "common/error.h"
#include "database/connection.h"

namespace tuff {

struct DatabaseState;

struct DatabaseOptions {
  /// In bytes: three quarters for the buffer pool, and one for the operators of all connections.
  size_t memory_limit = size_t{256} << 20;
  /// Whether the optimizer's rules are applied. Results are the same either way.
  bool optimize = true;
  /// Whether a commit waits for the disk. If not, commits are much faster, and a power cut may take
  /// back the latest ones, each of them whole. A killed process loses nothing either way.
  bool sync_commits = true;
  /// Which page leaves the buffer pool when it is full.
  ReplacementPolicy replacement = ReplacementPolicy::kClock;
};

/// An open database, and the way in to SQL:
///
///   Database database("school.tuff");
///   Connection connection = database.Connect();
///   for (const Tuple& row : connection.Execute("SELECT name FROM students WHERE age > $1", {20}))
///   {
///     ...
///   }
///
/// Any thread may call Connect. The file is closed when this object, its connections and
/// their results are all gone.
class Database {
 public:
  /// Opens or creates the file. With no path, the database is temporary.
  explicit Database(const std::string& path = "", const DatabaseOptions& options = {});

  /// Reads a whole database that is not open, changing nothing, and returns its faults in words.
  /// Throws kIo if the file cannot be opened.
  static std::vector<std::string> Check(const std::string& path,
                                        const DatabaseOptions& options = {});

  Connection Connect();

  /// Adds the tables of the sample database. Throws if one of their names is taken.
  void LoadSample();

 private:
  friend Database OpenOn(std::shared_ptr<DatabaseState> state);
  explicit Database(std::shared_ptr<DatabaseState> state) : state_(std::move(state)) {}

  std::shared_ptr<DatabaseState> state_;
};

}  // namespace tuff
