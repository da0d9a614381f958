#pragma once

#include <string_view>

#include "shell/shell.h"
#include "sql/csv/text_reader.h"

namespace tuff::shell {

/// Runs scripts one after another, and keeps track of how they went.
class ScriptRunner {
 public:
  ScriptRunner(Shell* shell, bool keep_going) : shell_(shell), keep_going_(keep_going) {}

  // These run each command as soon as it has arrived. Once the run has stopped, they do nothing.
  void RunText(std::string_view sql);
  /// "-" is standard input.
  void RunFile(const std::string& path);

  /// 0 if all went well, 130 after Ctrl-C, and otherwise 1.
  int GetExitStatus() const { return exit_status_; }

 private:
  /// Errors start with `name`, unless it is empty.
  void Run(const TextReader::ByteSource& source, std::string_view name);
  void Note(Shell::Outcome outcome);

  Shell* shell_;
  bool keep_going_;
  bool stopped_ = false;
  int exit_status_ = 0;
};

}  // namespace tuff::shell
