#include "sqllogictest/script_runner.h"

#include <algorithm>
#include <fstream>
#include <functional>
#include <map>

#include "common/text.h"
#include "database/internal/named_connections.h"
#include "sqllogictest/values.h"

namespace tuff::sqllogictest {
namespace {

std::string Mismatch(std::string_view expected, std::string_view actual) {
  return fmt::format("expected: {}\nactual:   {}", expected, actual);
}

std::string ListValues(const std::vector<std::string>& values) {
  return values.empty() ? "no rows" : Join(values, std::identity());
}

/// Checks the records of one file in turn. Each check returns what is wrong, or nothing.
class RecordChecker {
 public:
  explicit RecordChecker(const DatabaseOptions& options) : connections_(Database("", options)) {}

  void SetHashThreshold(size_t threshold) { hash_threshold_ = threshold; }

  std::string Check(const Record& record) {
    const bool should_wait = record.kind == Record::Kind::kStatementWaits;
    const std::string outcome =
        record.should_fail ? "an error " + record.message : (should_wait ? "a wait" : "success");
    try {
      if (record.kind == Record::Kind::kConnection) {
        connections_.SwitchTo(record.connection);
        return "";
      }
      const std::vector<std::string> resumed = connections_.Settle();
      const std::string& current = connections_.GetCurrentName();
      const bool resumes = record.kind == Record::Kind::kResumed;
      if (resumes ? std::count(resumed.begin(), resumed.end(), current) == 0
                  : connections_.IsParked()) {
        return resumes ? "no statement has resumed" : "a `resumed` record must come first";
      }
      std::optional<QueryResult> result =
          resumes ? connections_.TakeResult(current) : connections_.Execute(record.sql);
      if (!result) {
        return should_wait ? "" : Mismatch(outcome, "a wait");
      }
      if (record.kind == Record::Kind::kQuery) {
        return CheckQuery(record, *std::move(result));
      }
      result->Collect();
      return record.should_fail || should_wait ? Mismatch(outcome, "success") : "";
    } catch (const Error& error) {
      const bool is_bug =
          error.GetCode() == ErrorCode::kInternal || error.GetCode() == ErrorCode::kNotImplemented;
      const bool as_expected =
          record.should_fail && !is_bug &&
          std::string_view(error.what()).find(record.message) != std::string_view::npos;
      return as_expected ? "" : Mismatch(outcome, error.what());
    }
  }

 private:
  std::string CheckQuery(const Record& query, QueryResult result) {
    if (const size_t width = result.GetSchema().Size(); width != query.types.size()) {
      return Mismatch(fmt::format("{} columns", query.types.size()),
                      fmt::format("{} columns", width));
    }
    const std::vector<std::string> values = RenderValues(std::move(result), query);
    const std::string hash = HashValues(values);
    // Some files of the corpus hash their results without setting a threshold, so either form does.
    if (query.expected != values && query.expected != std::vector{hash}) {
      const bool show_hash = (hash_threshold_ > 0 && values.size() > hash_threshold_) ||
                             ListValues(query.expected).find(" hashing to ") != std::string::npos;
      return Mismatch(
          ListValues(query.expected),
          show_hash ? hash + ": " + Abbreviate(ListValues(values), 200) : ListValues(values));
    }
    if (!query.label.empty()) {
      const std::string& first = hash_of_label_.emplace(query.label, hash).first->second;
      if (first != hash) {
        return Mismatch(fmt::format("{}, as before for {}", first, query.label), hash);
      }
    }
    return "";
  }

  NamedConnections connections_;
  size_t hash_threshold_ = 0;
  std::map<std::string, std::string> hash_of_label_;
};

}  // namespace

void RunScript(const std::string& path, const DatabaseOptions& options, Tally* tally) {
  const auto fail = [&](size_t line, std::string_view problem) {
    fmt::print("{}:{}: {}\n\n", path, line, problem);
    std::fflush(stdout);
    ++tally->failed;
  };

  std::ifstream script(path);
  const std::vector<Record> records = ReadRecords(script);
  if (std::all_of(records.begin(), records.end(), [](const Record& record) {
        return record.kind != Record::Kind::kMalformed && record.sql.empty();
      })) {
    fail(1, script.eof() ? "the file has no records" : "the file cannot be read");
    return;
  }

  RecordChecker checker(options);
  bool halted = false;
  for (const Record& record : records) {
    if (record.kind == Record::Kind::kMalformed && !halted) {
      fail(record.line, "malformed record: " + record.message);
    } else if (halted || !record.applies) {
      tally->skipped += record.sql.empty() ? 0 : 1;
    } else if (record.kind == Record::Kind::kHalt) {
      halted = true;
    } else if (record.kind == Record::Kind::kHashThreshold) {
      checker.SetHashThreshold(record.hash_threshold);
    } else if (const std::string problem = checker.Check(record); !problem.empty()) {
      fail(record.line, fmt::format("failed\n{}\n{}", record.sql, problem));
    } else if (record.kind != Record::Kind::kConnection) {
      ++tally->passed;
    }
  }
}

}  // namespace tuff::sqllogictest
