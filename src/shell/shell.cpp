#include "shell/shell.h"

#include <algorithm>
#include <chrono>

#include "common/source_path.h"
#include "shell/csv_printer.h"
#include "shell/json_printer.h"
#include "shell/progress_line.h"
#include "shell/signals.h"
#include "shell/table_printer.h"
#include "shell/terminal_text.h"
#include "sql/sql_error.h"

namespace tuff::shell {
namespace {

std::unique_ptr<Printer> MakePrinter(const ShellOptions& options, std::ostream* output) {
  if (options.format == Format::kJson) {
    return std::make_unique<JsonPrinter>(output);
  }
  if (options.format == Format::kCsv) {
    return std::make_unique<CsvPrinter>(output);
  }
  return std::make_unique<TablePrinter>(output, options.confirms || options.echoes);
}

}  // namespace

std::string ExplainFailure(const std::exception& failure) {
  if (const auto* stub = dynamic_cast<const NotImplemented*>(&failure)) {
    // The task of another assignment is called "catalog of assignment executors".
    constexpr std::string_view kOf = " of assignment ";
    std::string arguments = stub->GetTask();
    if (const size_t found = arguments.find(kOf); found != std::string::npos) {
      arguments.replace(found, kOf.size(), " ASSIGNMENT=");
    }
    return fmt::format(
        "this needs the task {}, which is not written yet: see {}:{}\n"
        "Test it with `make check-tests TASK={}`, then run `make shell` again.",
        stub->GetTask(), ProjectPath(stub->GetFile()), stub->GetLine(), arguments);
  }
  return dynamic_cast<const std::bad_alloc*>(&failure) ? "out of memory" : failure.what();
}

Shell::Shell(Database database, const ShellOptions& options, std::ostream* output,
             std::ostream* messages)
    : database_(std::move(database)),
      connections_(database_),
      options_(options),
      output_(output),
      messages_(messages),
      printer_(MakePrinter(options, output)) {}

Shell::Outcome Shell::Run(const Command& command, std::string_view script) {
  const InterruptScope interrupts(&connections_.GetCurrent());
  const Origin origin{command, std::string(script)};
  const auto start = std::chrono::steady_clock::now();
  Outcome outcome = Attempt(
      origin, [&] { command.IsMeta() ? RunMetaCommand(command.text) : RunStatement(origin); });
  if (output_->flush() && timing_ && !command.IsMeta() && !connections_.IsParked()) {
    const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - start;
    *messages_ << fmt::format("Time: {:.3f} ms\n", time.count());
  }
  for (const std::string& connection : connections_.Settle()) {
    outcome = std::max(outcome, Resume(connection));
  }
  if (quitting_ || !output_->flush() || WasPipeClosed()) {
    return Outcome::kQuit;
  }
  return outcome == Outcome::kFailed && InterruptScope::WasInterrupted() ? Outcome::kInterrupted
                                                                         : outcome;
}

void Shell::ReportError(std::string_view place, std::string_view message) {
  const std::string prefix = place.empty() ? "" : fmt::format("{}: ", place);
  const bool shown = printer_->Abandon(prefix + std::string(message));
  output_->flush();
  if (!shown) {
    WriteSafeLines(fmt::format("{}error: {}", prefix, message), messages_);
  }
}

std::string Shell::GetPrompt() {
  const std::string& name = connections_.GetCurrentName();
  if (connections_.IsParked()) {
    return name + "!> ";
  }
  return name + (connections_.GetCurrent().InTransaction() ? "*> " : "> ");
}

std::vector<RelationDescription> Shell::Describe() {
  return connections_.IsParked() ? std::vector<RelationDescription>()
                                 : connections_.GetCurrent().Describe();
}

Shell::Outcome Shell::Attempt(const Origin& origin, FunctionRef<void()> work) {
  try {
    work();
    return Outcome::kDone;
  } catch (const std::exception& failure) {
    const auto& [command, script] = origin;
    const auto* placed = dynamic_cast<const SqlError*>(&failure);
    const size_t line = placed == nullptr ? command.line : command.LineAt(placed->GetPosition());
    if (!WasPipeClosed()) {
      ReportError(script.empty() ? "" : fmt::format("{}:{}", script, line),
                  ExplainFailure(failure));
    }
    return Outcome::kFailed;
  }
}

Shell::Outcome Shell::Resume(const std::string& connection) {
  Announce("resumed", connection);
  return Attempt(waiting_.extract(connection).mapped(),
                 [&] { Print(connections_.TakeResult(connection)); });
}

void Shell::Announce(std::string_view state, std::string_view connection) {
  if (!printer_->Announce(state, connection)) {
    output_->flush();
    WriteSafeLines(fmt::format("({}: {})", connection, state), messages_);
  }
}

void Shell::RunStatement(const Origin& origin) {
  if (options_.echoes) {
    WriteSafeLines(GetPrompt() + origin.command.text, output_);
  }
  connections_.RequireNotParked();
  std::optional<QueryResult> result = [&] {
    const ProgressLine progress(&connections_.GetCurrent());
    return connections_.Execute(origin.command.text);
  }();
  if (result) {
    Print(*std::move(result));
  } else {
    waiting_[connections_.GetCurrentName()] = origin;
    Announce("waiting", connections_.GetCurrentName());
  }
}

void Shell::Print(QueryResult result) {
  if (!result.HasRows()) {
    printer_->Count(result.GetCount());
    return;
  }
  printer_->Begin(result.GetSchema());
  for (Tuple row; output_->good() && result.Next(&row);) {
    // Rows that are already computed, as after a sort, can take long to print.
    if (InterruptScope::WasInterrupted()) {
      throw Error(ErrorCode::kCancelled, "the statement was cancelled");
    }
    printer_->Row(row);
  }
  printer_->End();
}

}  // namespace tuff::shell
