#include "database/database.h"

#include "database/internal/session.h"
#include "database/sample_database.h"
#include "sql/commands/commands.h"

namespace tuff {

DatabaseState::DatabaseState(const std::string& path, const DatabaseOptions& options)
    : options(options), storage({.path = path, .pool_pages = options.memory_limit / kPageSize}) {
  const std::unique_ptr<Transaction> txn = storage.Begin();
  const Tuple no_parameters;
  BindContext context(storage.GetCatalog(), txn.get(), &no_parameters);
  statistics = LoadDefinitions(&context);
}

Database::Database(const std::string& path, const DatabaseOptions& options)
    : state_(std::make_shared<DatabaseState>(path, options)) {}

Connection Database::Connect() { return Connection(std::make_shared<Session>(state_)); }

void Database::LoadSample() {
  Session(state_).InSomeTransaction(
      [&](Transaction* txn) { LoadSampleDatabase(state_->storage.GetCatalog(), txn); });
  Connect().Execute("ANALYZE departments, courses, students, enrollments");
}

}  // namespace tuff
