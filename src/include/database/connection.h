#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "database/query_result.h"

namespace tuff {

class Session;
struct PreparedState;

/// A statement that is parsed once, and planned again only when the schema or the types of its
/// parameters change. It runs on the connection that prepared it.
class PreparedStatement {
 public:
  /// `parameters` are the values of `$1`, `$2`, ... or of each `?` in turn.
  QueryResult Execute(const Tuple& parameters = {});

 private:
  friend class Connection;
  PreparedStatement(std::shared_ptr<Session> session, std::shared_ptr<PreparedState> state)
      : session_(std::move(session)), state_(std::move(state)) {}

  std::shared_ptr<Session> session_;
  std::shared_ptr<PreparedState> state_;
};

/// A table or view, as a person would want it described.
struct RelationDescription {
  std::string name;
  bool is_view = false;
  Schema schema;
  std::vector<std::string> defaults;  ///< For each column, as SQL; empty where there is none.
  /// One line for each index and CHECK of a table, or the query of a view.
  std::vector<std::string> details;
};

/// Runs SQL. One thread uses it at a time. Outside BEGIN, each statement is its own transaction.
///
/// A statement that fails throws an Error and changes nothing; an open transaction goes on. The
/// exception is kConflict, which rolls the whole transaction back: run ROLLBACK, and then all of it
/// again. A write may wait for another connection's transaction, so connections that write the same
/// rows need a thread each.
class Connection {
 public:
  /// Rows copied so far, and the share of the file that has been read, or 0 if that is not known.
  using ProgressHandler = std::function<void(uint64_t rows, double fraction)>;

  Connection(Connection&&) noexcept = default;
  Connection& operator=(Connection&&) noexcept = default;
  /// An open transaction is rolled back once the connection's prepared statements are gone too.
  ~Connection() = default;

  /// Runs one statement, or several with semicolons between them, and returns the last one's
  /// result.
  QueryResult Execute(std::string_view sql, const Tuple& parameters = {});

  /// Throws unless `sql` is exactly one statement. Names are looked up when it is executed.
  PreparedStatement Prepare(std::string_view sql);

  /// The next query or write also makes a web page that steps through its run, even a failed one.
  /// The page is there when Execute ends. Throws unless `path` ends in .html and may be written. If
  /// the disk is then full, Execute throws kIo although the statement stands, and says so.
  void TraceNext(const std::string& path);

  /// Whether BEGIN has been run, and neither COMMIT nor ROLLBACK since.
  bool InTransaction() const;

  /// Makes the running statement, if any, fail with kCancelled. It may be called from any thread,
  /// and from a signal handler.
  void Cancel() noexcept;

  /// Whether the running statement is waiting for another connection's transaction. It may be
  /// called from any thread.
  bool IsWaiting() const;

  /// `handler` is called now and then during COPY FROM.
  void SetProgressHandler(ProgressHandler handler);

  /// Every table and view, in order of name.
  std::vector<RelationDescription> Describe();

 private:
  friend class Database;
  friend class NamedConnections;
  explicit Connection(std::shared_ptr<Session> session) : session_(std::move(session)) {}

  std::shared_ptr<Session> session_;
};

}  // namespace tuff
