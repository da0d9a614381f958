// The Shell's commands that start with a backslash.

#include "shell/meta_commands.h"

#include <algorithm>

#include "common/text.h"
#include "shell/shell.h"
#include "shell/table_printer.h"
#include "shell/terminal_text.h"
#include "shell/tree_picture.h"
#include "sql/sql_error.h"

namespace tuff::shell {
namespace {

bool StartsWithQuote(std::string_view text) {
  return text.starts_with('"') || text.starts_with('\'');
}

/// Removes the first word, which may have spaces inside quotes, and returns it as it was typed.
std::string_view TakeArgument(std::string_view* text) {
  const size_t closing = StartsWithQuote(*text) ? text->find(text->front(), 1) : 0;
  const std::string_view word = text->substr(0, text->find_first_of(" \t", closing));
  *text = Trim(text->substr(word.size()));
  return word;
}

std::string Unquote(std::string_view word) {
  const bool is_quoted = word.size() >= 2 && StartsWithQuote(word) && word.back() == word.front();
  return std::string(is_quoted ? word.substr(1, word.size() - 2) : word);
}

void CheckMetaCommand(std::string_view name, std::string_view argument) {
  std::vector<std::string> known;
  for (const MetaCommand& command : kMetaCommands) {
    if (command.name == name && command.argument.empty() && !argument.empty()) {
      throw Error(ErrorCode::kInvalidArgument, "{} takes no argument", name);
    }
    if (command.name == name) {
      return;
    }
    known.emplace_back(command.name);
  }
  const std::string suggestion = Suggestion(name, known);
  throw Error(ErrorCode::kNotFound, "there is no command {}{}", Abbreviate(name),
              suggestion.empty() ? "; \\? lists them" : suggestion);
}

Listing ListMetaCommands() {
  Listing listing{{{"command", Type::Text()}, {"purpose", Type::Text()}},
                  {},
                  {"End SQL with a semicolon. Tab completes a name; Ctrl-C cancels a query."}};
  for (const auto& [name, argument, purpose] : kMetaCommands) {
    listing.rows.push_back({Trim(fmt::format("{} {}", name, argument)), purpose});
  }
  return listing;
}

}  // namespace

void Shell::RunMetaCommand(std::string_view text) {
  text.remove_suffix(text.ends_with(';') ? 1 : 0);  // A habit that SQL gives.
  const std::string_view name = TakeArgument(&text);
  const std::string_view argument = text;
  CheckMetaCommand(name, argument);
  if (name == "\\q") {
    quitting_ = true;
  } else if (name == "\\d") {
    connections_.RequireNotParked();
    Show(argument.empty() ? ListRelations(Describe()) : ListColumns(Describe(), argument));
  } else if (name == "\\connect" || name == "\\c") {
    connections_.SwitchTo(argument);
  } else if (name == "\\cancel") {
    connections_.CancelParked();
  } else if (name == "\\sample") {
    if (HasUnfinishedWork()) {
      throw Error(ErrorCode::kInvalidArgument, "COMMIT or ROLLBACK before \\sample");
    }
    database_.LoadSample();
    printer_->Count(0);
  } else if (name == "\\timing") {
    SetTiming(argument);
  } else if (name == "\\trace") {
    Trace(argument);
  } else if (name == "\\btree") {
    DrawIndex(argument);
  } else {
    Show(ListMetaCommands());
  }
}

void Shell::SetTiming(std::string_view argument) {
  if (!argument.empty() && argument != "on" && argument != "off") {
    throw Error(ErrorCode::kInvalidArgument, "\\timing takes on, off or nothing");
  }
  timing_ = argument.empty() ? !timing_ : argument == "on";
  *messages_ << (timing_ ? "Timing is on.\n" : "Timing is off.\n");
}

void Shell::Trace(std::string_view argument) {
  const std::string path = Unquote(argument);
  if (path.empty()) {
    throw Error(ErrorCode::kInvalidArgument,
                "name the page to write, as in \\trace run.html, and then give the statement");
  }
  connections_.RequireNotParked();
  connections_.GetCurrent().TraceNext(path);
  WriteSafeLines(fmt::format("The next query or write will be traced into {}.", path), messages_);
}

void Shell::DrawIndex(std::string_view arguments) {
  const std::string_view index = TakeArgument(&arguments);
  if (index.empty()) {
    throw Error(ErrorCode::kInvalidArgument, "name an index; \\d TABLE lists those of a table");
  }
  connections_.RequireNotParked();
  const TreeSketch tree = connections_.Sketch(index);
  if (!arguments.empty()) {
    WriteTreePage(tree, Unquote(arguments));
    printer_->Count(0);
    return;
  }
  Listing listing{{{"B+tree", Type::Text()}}, {}, {}};
  for (const std::string& line : DrawTree(tree)) {
    listing.rows.push_back({line});
  }
  Show(listing);
}

void Shell::Show(const Listing& listing) {
  TablePrinter table(output_, false);
  Printer& printer = options_.format == Format::kTable ? table : *printer_;
  printer.Begin(listing.schema);
  for (const Tuple& row : listing.rows) {
    printer.Row(row);
  }
  if (options_.format != Format::kTable) {
    printer.End();
    return;
  }
  table.WriteBatch();
  for (const std::string& note : listing.notes) {
    WriteSafeLines(note, output_);
  }
}

}  // namespace tuff::shell
