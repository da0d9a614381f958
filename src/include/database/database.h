#pragma once

#include <memory>
#include <string>

#include "common/error.h"
#include "database/connection.h"

namespace tuff {

struct DatabaseState;

struct DatabaseOptions {
  /// The most memory that the buffer pool may take, in bytes.
  size_t memory_limit = size_t{256} << 20;
  /// Whether the optimizer's rules are applied. Results are the same either way.
  bool optimize = true;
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
/// The file is closed when this object, its connections and their results are all gone.
class Database {
 public:
  /// Opens or creates the file. With no path, the database is temporary.
  explicit Database(const std::string& path = "", const DatabaseOptions& options = {});

  Connection Connect();

  /// Adds the tables of the sample database. Throws if one of their names is taken.
  void LoadSample();

 private:
  std::shared_ptr<DatabaseState> state_;
};

}  // namespace tuff
