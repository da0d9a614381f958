#include "common/text.h"
#include "database/database.h"
#include "worker/engine.h"

namespace tuff::bench {
namespace {

class TuffEngine final : public Engine {
 public:
  TuffEngine(const std::string& path, size_t memory_bytes)
      : connection_(Database(path, {.memory_limit = memory_bytes}).Connect()) {}

  void RunScript(const std::string& sql) override { connection_.Execute(sql).Collect(); }

  void Load(const std::string& table, const std::string& path) override {
    RunScript(fmt::format("COPY {} FROM {} (DELIMITER '|')", Quote(table, '"'), Quote(path, '\'')));
  }

  void Query(const std::string& sql, std::span<const int32_t> keys, std::string* rows) override {
    PreparedStatement statement = connection_.Prepare(sql);
    if (keys.empty()) {
      Fetch(statement.Execute(), rows);
    }
    Tuple parameters{nullptr};
    for (const int32_t key : keys) {
      parameters[0] = key;
      Fetch(statement.Execute(parameters), rows);
    }
  }

 private:
  void Fetch(QueryResult result, std::string* rows) {
    while (result.Next(&row_)) {
      if (rows == nullptr) {
        continue;
      }
      for (const Value& value : row_) {
        rows->append(value.IsNull() ? "" : value.ToString()).push_back(kEndOfCell);
      }
      rows->push_back(kEndOfRow);
    }
  }

  Connection connection_;
  Tuple row_;
};

}  // namespace

std::unique_ptr<Engine> OpenTuff(const std::string& path, size_t memory_bytes) {
  return std::make_unique<TuffEngine>(path, memory_bytes);
}

}  // namespace tuff::bench
