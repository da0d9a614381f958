#include "database/database.h"

#include "catalog/database_check.h"
#include "catalog/upgrade/upgrade.h"
#include "database/internal/session.h"
#include "database/sample_database.h"
#include "sql/commands/stored_expressions.h"

namespace tuff {
namespace {

StorageOptions StorageOptionsOf(const std::string& path, const DatabaseOptions& options) {
  const size_t operator_bytes = options.memory_limit / 4;
  return {.path = path,
          .pool_pages = (options.memory_limit - operator_bytes) / kPageSize,
          .sync_commits = options.sync_commits,
          .operator_bytes = operator_bytes,
          .replacement = options.replacement};
}

}  // namespace

DatabaseState::DatabaseState(const StorageOptions& storage_options, bool optimize)
    : optimize(optimize), storage(storage_options) {
  const std::unique_ptr<Transaction> txn = storage.Begin();
  const Tuple no_parameters;
  BindContext context(storage.GetCatalog(), txn.get(), &no_parameters);
  EnforceStoredChecks(&context);
}

Database::Database(const std::string& path, const DatabaseOptions& options)
    : Database(std::make_shared<DatabaseState>(StorageOptionsOf(path, options), options.optimize)) {
}

std::vector<std::string> Database::Check(const std::string& path, const DatabaseOptions& options) {
  if (path.empty()) {
    throw Error(ErrorCode::kInvalidArgument, "there is no file to check");
  }
  StorageOptions reading = StorageOptionsOf(path, options);
  reading.access = Access::kReadOnly;
  try {
    if (std::optional<std::vector<std::string>> faults = CheckIfVersion1(reading.files, path)) {
      return std::move(*faults);
    }
    DatabaseState state(reading, options.optimize);
    return CheckDatabase(&state.storage);
  } catch (const Error& error) {
    if (error.GetCode() == ErrorCode::kIo) {
      throw;
    }
    return {error.what()};
  }
}

Connection Database::Connect() { return Connection(std::make_shared<Session>(state_)); }

void Database::LoadSample() {
  // In a block, so that a conflict is not retried on top of what is loaded already.
  const auto session = std::make_shared<Session>(state_);
  Connection connection(session);
  connection.Execute("BEGIN");
  session->InSomeTransaction(
      [&](Transaction* txn) { LoadSampleDatabase(session->GetSchema().GetCatalog(), txn); });
  connection.Execute("ANALYZE departments, courses, students, enrollments; COMMIT");
}

}  // namespace tuff
