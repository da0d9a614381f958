#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "database/database.h"
#include "shell/command_reader.h"
#include "shell/describe.h"
#include "shell/printer.h"

namespace tuff::shell {

enum class Format { kTable, kCsv, kJson };

struct ShellOptions {
  Format format = Format::kTable;
  /// Whether a person is reading the output, and wants to hear that a statement worked.
  bool confirms = false;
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

  /// Shows the result or the error, and flushes. An error names `script`, unless that is empty.
  Outcome Run(const Command& command, std::string_view script);

  /// Shows an error that belongs to no command.
  void ReportError(std::string_view place, std::string_view message);

  Connection& GetConnection() { return connection_; }

 private:
  void RunStatement(const std::string& sql);
  void RunMetaCommand(std::string_view name, std::string_view argument);
  void Show(const Listing& listing);
  Outcome Dispatch(const Command& command);

  Database database_;
  Connection connection_;
  Format format_;
  std::ostream* output_;
  std::ostream* messages_;
  std::unique_ptr<Printer> printer_;
  bool timing_ = false;
};

}  // namespace tuff::shell
