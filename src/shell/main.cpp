// The program `tuff`. docs/shell.md describes it.

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>

#include "recovery/store_recovery.h"
#include "shell/interactive.h"
#include "shell/script.h"
#include "shell/signals.h"
#include "shell/terminal_text.h"

namespace tuff::shell {
namespace {

constexpr int kUsageErrorStatus = 2;
constexpr size_t kSmallestMemoryLimit = size_t{1} << 20;

struct Arguments {
  /// What a -c or -f gave.
  struct Script {
    bool is_file;
    std::string text;
  };

  std::string file;
  std::vector<Script> scripts;
  std::string format = "table";
  bool keep_going = false;
  bool sample = false;
  bool echo = false;
  bool check = false;
  bool log = false;
  DatabaseOptions database;
};

void DeclareOptions(CLI::App* app, Arguments* arguments) {
  app->set_version_flag("--version", "tuff " TUFF_VERSION);
  app->add_option("FILE", arguments->file, "The database, created if need be; temporary if none")
      ->type_name("");
  const auto add_script_option = [&](const char* names, bool is_file, const char* purpose) {
    const auto add = [=](const std::string& text) {
      arguments->scripts.push_back({is_file, text});
    };
    // Called at each use, so that the scripts stay in the order in which they were given.
    return app->add_option_function<std::string>(names, add, purpose)->trigger_on_parse();
  };
  add_script_option("-c,--command", false, "Run this SQL")->type_name("SQL");
  add_script_option("-f,--file", true, "Run this script; - is standard input")->type_name("SCRIPT");
  app->add_option("--format", arguments->format, "How to print results; table by default")
      ->check(CLI::IsMember({"table", "csv", "json"}).description(""))
      ->type_name("table|csv|json");
  app->add_flag("--keep-going", arguments->keep_going, "Go on after an error");
  app->add_option("--memory-limit", arguments->database.memory_limit,
                  "For the buffer pool and the operators; 256MB by default")
      ->transform(CLI::AsSizeValue(/*kb_is_1000=*/false).description(""))
      ->type_name("SIZE");
  const auto choose_policy = [=](const std::string& name) {
    arguments->database.replacement =
        name == "lru-k" ? ReplacementPolicy::kLruK : ReplacementPolicy::kClock;
  };
  app->add_option_function<std::string>("--replacer", choose_policy,
                                        "Which page leaves a full buffer pool; clock by default")
      ->check(CLI::IsMember({"clock", "lru-k"}).description(""))
      ->type_name("clock|lru-k");
  app->add_flag("--sample", arguments->sample, "Add the tables of the sample database");
  app->add_flag("--echo", arguments->echo, "Print each statement before it runs");
  app->add_flag_callback(
      "--no-sync", [=] { arguments->database.sync_commits = false; },
      "Commit without waiting for the disk");
  app->add_flag("--check", arguments->check, "Verify the whole of FILE, and change nothing")
      ->needs("FILE")
      ->excludes("-c", "-f", "--sample");
  app->add_flag("--log", arguments->log, "Print the records in the log of FILE, and change nothing")
      ->needs("FILE")
      ->excludes("-c", "-f", "--sample", "--check");
  app->footer("With no -c or -f, SQL is read from standard input.");
  app->callback([=] {
    if (arguments->database.memory_limit < kSmallestMemoryLimit) {
      throw CLI::ValidationError("--memory-limit", "give at least 1MB, with its unit");
    }
  });
}

Format FormatNamed(std::string_view name) {
  if (name == "table") {
    return Format::kTable;
  }
  return name == "csv" ? Format::kCsv : Format::kJson;
}

int RunCommands(const Arguments& arguments, Shell* shell) {
  if (arguments.scripts.empty() && isatty(STDIN_FILENO) && isatty(STDOUT_FILENO)) {
    std::cout << fmt::format("Tuff {}, on {}. \\? shows the commands.\n", TUFF_VERSION,
                             arguments.file.empty() ? "a temporary database" : arguments.file);
    return RunInteractively(shell) ? 0 : 1;
  }
  ScriptRunner runner(shell, arguments.keep_going);
  for (const auto& [is_file, text] : arguments.scripts) {
    is_file ? runner.RunFile(text) : runner.RunText(text);
  }
  if (arguments.scripts.empty()) {
    runner.RunFile("-");
  }
  return runner.GetExitStatus();
}

void FlushOutput() {
  if (!std::cout.flush()) {
    throw Error(ErrorCode::kIo, "cannot write to standard output");
  }
}

int CheckFile(const Arguments& arguments) {
  const std::vector<std::string> faults = Database::Check(arguments.file, arguments.database);
  for (const std::string& fault : faults) {
    std::cerr << "error: " << EscapeControls(fault) << "\n";
  }
  if (faults.empty()) {
    std::cout << EscapeControls(arguments.file) << ": no faults\n";
  }
  return faults.empty() ? 0 : 1;
}

int ShowLog(const Arguments& arguments) {
  PrintLog(FileSystem::Real(), arguments.file, &std::cout);
  FlushOutput();
  return 0;
}

int RunShell(const Arguments& arguments) {
  SurviveClosedPipes();
  Database database(arguments.file, arguments.database);
  Shell shell(database, {FormatNamed(arguments.format), isatty(STDOUT_FILENO) != 0, arguments.echo},
              &std::cout, &std::cerr);
  if (arguments.sample) {
    database.LoadSample();
  }
  const int status = RunCommands(arguments, &shell);
  if (WasPipeClosed()) {
    return 128 + SIGPIPE;
  }
  FlushOutput();
  if (shell.HasUnfinishedWork() && !arguments.file.empty()) {
    std::cerr << "warning: the transaction was not committed, so it is rolled back\n";
  }
  return status;
}

}  // namespace
}  // namespace tuff::shell

int main(int argc, char** argv) try {
  CLI::App app("Runs SQL on a Tuff database.", "tuff");
  tuff::shell::Arguments arguments;
  DeclareOptions(&app, &arguments);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : tuff::shell::kUsageErrorStatus;
  }
  // With this, a write beyond the limit on a file's size is an error like any other.
  std::signal(SIGXFSZ, SIG_IGN);
  if (arguments.log) {
    return ShowLog(arguments);
  }
  return arguments.check ? CheckFile(arguments) : RunShell(arguments);
} catch (const std::exception& error) {
  std::cerr << "error: " << tuff::shell::ExplainFailure(error) << "\n";
  return 1;
}
