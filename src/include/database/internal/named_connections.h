#pragma once

#include <future>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "database/database.h"
#include "index/tree_sketch.h"

namespace tuff {

/// Lets one thread play several connections in turn, so that a script can show a race.
///
/// A statement that has to wait for another connection is *parked* on a thread of its own, and the
/// script goes on. No step depends on a timeout, so a script gives the same result on every run,
/// unless it releases two statements at once that then race for a row.
class NamedConnections {
 public:
  /// Starts on a connection called `tuff`.
  explicit NamedConnections(Database database);
  NamedConnections(const NamedConnections&) = delete;
  NamedConnections& operator=(const NamedConnections&) = delete;
  /// Cancels the parked statements before the transactions that they wait for are rolled back.
  ~NamedConnections();

  /// Makes a connection the current one, and opens it if the name is new. Throws if the name is not
  /// a word, or there would be more than 64.
  void SwitchTo(std::string_view name);
  const std::string& GetCurrentName() const { return current_; }

  /// While its statement is parked, only Cancel may be called on it.
  Connection& GetCurrent() { return seats_.at(current_).connection; }
  bool IsParked() const { return seats_.at(current_).parked.valid(); }
  /// Throws an error that says what to do instead.
  void RequireNotParked() const;

  /// Runs `sql` on the current connection. Returns nothing if it was parked.
  std::optional<QueryResult> Execute(const std::string& sql);

  /// An index as the current connection sees it. Throws kNotFound if there is none.
  TreeSketch Sketch(std::string_view index);

  /// Makes the current connection's parked statement end with kCancelled. Throws if it has none.
  void CancelParked();

  /// Waits until each parked statement has either ended or is waiting, and names the connections of
  /// those that have ended. They stay parked until TakeResult.
  std::vector<std::string> Settle();
  /// What the parked statement of `name` gave or threw. It must have ended.
  QueryResult TakeResult(const std::string& name) { return seats_.at(name).parked.get(); }

  /// The connections that are inside a transaction or have a parked statement.
  std::vector<std::string> ListUnfinished() const;

 private:
  struct Seat {
    Connection connection;
    std::future<QueryResult> parked;

    /// Waits until the parked statement has ended, which gives true, or waits for a transaction.
    bool EndsWithoutWaiting() const;
  };

  Database database_;
  std::map<std::string, Seat> seats_;
  std::string current_;
};

}  // namespace tuff
