#pragma once

#include <map>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "common/function_ref.h"
#include "database/internal/named_connections.h"
#include "shell/command_reader.h"
#include "shell/describe.h"
#include "shell/printer.h"

namespace tuff::shell {

enum class Format { kTable, kCsv, kJson };

struct ShellOptions {
  Format format = Format::kTable;
  /// Whether a person is reading the output, and wants to hear that a statement worked.
  bool confirms = false;
  /// Whether each statement is printed, after its prompt, before it runs.
  bool echoes = false;
};

/// What went wrong, in words. For a stub of the handout, they name the task and its file.
std::string ExplainFailure(const std::exception& failure);

/// Carries out commands on a database. Results go to `output`; errors and timings go to `messages`.
class Shell {
 public:
  enum class Outcome {
    kDone,
    kFailed,
    kInterrupted,  ///< Failed because of Ctrl-C.
    kQuit,         ///< `\q`, or `output` can take no more.
  };

  Shell(Database database, const ShellOptions& options, std::ostream* output,
        std::ostream* messages);

  /// Shows the result or the error, then those of the waiting statements that it released, and
  /// flushes. An error names `script`, unless that is empty.
  Outcome Run(const Command& command, std::string_view script);

  /// Shows an error that belongs to no command.
  void ReportError(std::string_view place, std::string_view message);

  /// The current connection's name, with `*` inside a transaction or `!` while it waits.
  std::string GetPrompt();
  /// The tables and views that the current connection sees, or none while it waits.
  std::vector<RelationDescription> Describe();
  /// Whether ending now would roll something back.
  bool HasUnfinishedWork() const { return !connections_.ListUnfinished().empty(); }

 private:
  /// Where a command came from.
  struct Origin {
    Command command;
    std::string script;
  };

  /// Calls `work`, and reports what it throws.
  Outcome Attempt(const Origin& origin, FunctionRef<void()> work);
  Outcome Resume(const std::string& connection);
  void Announce(std::string_view state, std::string_view connection);
  void RunStatement(const Origin& origin);
  void Print(QueryResult result);

  // In meta_commands.cpp.
  void RunMetaCommand(std::string_view text);
  void SetTiming(std::string_view argument);
  void Trace(std::string_view argument);
  void DrawIndex(std::string_view arguments);
  void Show(const Listing& listing);

  Database database_;
  NamedConnections connections_;
  std::map<std::string, Origin> waiting_;  ///< By connection.
  ShellOptions options_;
  std::ostream* output_;
  std::ostream* messages_;
  std::unique_ptr<Printer> printer_;
  bool timing_ = false;
  bool quitting_ = false;
};

}  // namespace tuff::shell
