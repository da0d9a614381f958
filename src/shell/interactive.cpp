#include "shell/interactive.h"

#include <cstdlib>
#include <iostream>

#include "common/text.h"
#include "shell/line_editor.h"
#include "shell/signals.h"

namespace tuff::shell {
namespace {

std::string HistoryPath() {
  if (const char* chosen = std::getenv("TUFF_HISTORY")) {
    return chosen;
  }
  const char* home = std::getenv("HOME");
  return home == nullptr ? "" : std::string(home) + "/.tuff_history";
}

std::string ContinuationOf(std::string_view prompt) {
  return fmt::format("{:>{}}", prompt.ends_with("*> ") ? "...*> " : "...> ", prompt.size());
}

/// Someone who does not know the shell yet types these.
std::string TranslatePlainWord(const std::string& line) {
  const std::string word = ToLowerAscii(Trim(line));
  if (word == "quit" || word == "exit" || word == "quit;" || word == "exit;") {
    return "\\q\n";
  }
  return word == "help" || word == "help;" ? "\\?\n" : line;
}

std::optional<std::string> ReadInterruptibly(LineEditor* editor, std::string prompt) {
  const InterruptScope interrupts(nullptr);
  return editor->ReadLine(std::move(prompt));
}

}  // namespace

bool RunInteractively(Shell* shell) {
  LineEditor editor(HistoryPath(),
                    [&](std::string_view line) { return Complete(line, shell->Describe()); });
  CommandReader commands;
  std::string entry;  // The history holds a statement of several lines as one entry.
  bool succeeded = true;
  for (bool at_end = false; !at_end;) {
    const std::string prompt = shell->GetPrompt();
    const std::optional<std::string> line =
        ReadInterruptibly(&editor, commands.IsInStatement() ? ContinuationOf(prompt) : prompt);
    at_end = !line || Trim(*line) == "\\q";
    if (!line || line->empty()) {
      std::cout << std::endl;
    }
    if (at_end || InterruptScope::WasInterrupted()) {
      commands = {};
    } else {
      commands.Append(commands.IsInStatement() ? *line : TranslatePlainWord(*line));
      entry += *line;
    }
    if (!commands.IsInStatement() && !Trim(entry).empty()) {
      editor.Remember(std::string(Trim(std::exchange(entry, {}))));
    }

    while (const std::optional<Command> command = commands.Take()) {
      const Shell::Outcome outcome = shell->Run(*command, "");
      if (outcome == Shell::Outcome::kQuit) {
        return succeeded;
      }
      succeeded = succeeded && outcome == Shell::Outcome::kDone;
      if (outcome == Shell::Outcome::kInterrupted) {
        commands = {};
      }
    }
  }
  return succeeded;
}

}  // namespace tuff::shell
