#include "examples/prompt.h"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <iostream>
#include <iterator>
#include <sstream>

#include "common/error.h"
#include "common/text.h"
#include "examples/attempt.h"

namespace tuff::examples {
namespace {

std::string UsageOf(const Command& command) {
  return fmt::format("{} {}", command.name, command.arguments);
}

bool Takes(const Command& command, size_t count) {
  const std::string_view arguments = command.arguments;
  const size_t all = arguments.empty() ? 0 : 1 + std::ranges::count(arguments, ' ');
  return count + std::ranges::count(arguments, '[') >= all &&
         (count <= all || arguments.ends_with("..."));
}

void ShowHelp(std::span<const Command> commands) {
  for (const Command& command : commands) {
    fmt::print("  {:<22}{}\n", UsageOf(command), command.effect);
  }
  fmt::print("  {:<22}Show this list\n  {:<22}Leave, as Ctrl-D does\n", "help", "quit");
}

/// Throws unless the first word is a command, and the others are as many as it takes.
void CheckUsage(std::span<const Command> commands, const Words& words) {
  const auto command = std::ranges::find(commands, words[0], &Command::name);
  if (command == commands.end()) {
    throw Error(ErrorCode::kSyntax, "there is no command '{}'; `help` lists them", words[0]);
  }
  if (!Takes(*command, words.size() - 1)) {
    throw Error(ErrorCode::kSyntax, "write it as `{}`", Trim(UsageOf(*command)));
  }
}

/// The words of a line in lower case, without a comment. A file may begin with a byte-order mark.
Words WordsOf(std::string_view line) {
  line.remove_prefix(line.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  std::istringstream stream(ToLowerAscii(line.substr(0, line.find('#'))));
  return {std::istream_iterator<std::string>(stream), {}};
}

}  // namespace

bool Converse(std::string_view prompt, std::span<const Command> commands,
              FunctionRef<bool(const Words&)> run) {
  const bool is_typed = isatty(STDIN_FILENO) != 0;
  if (is_typed) {
    ShowHelp(commands);
  }
  bool all_succeeded = true;
  for (std::string line;;) {
    fmt::print("{}", is_typed ? fmt::format("\n{}> ", prompt) : "");
    if (!std::getline(std::cin, line)) {
      fmt::print("{}", is_typed ? "\n" : "");
      break;
    }
    const Words words = WordsOf(line);
    if (words.empty()) {
      continue;
    }
    if (words[0] == "quit" || words[0] == "exit" || words[0] == "\\q") {
      break;
    }
    if (!is_typed) {
      fmt::print("\n{}> {}\n", prompt, JoinTexts(words, " "));
    }
    if (words[0] == "help") {
      ShowHelp(commands);
    } else {
      all_succeeded &= Attempt([&] { CheckUsage(commands, words); }) == Ending::kDone && run(words);
    }
  }
  return all_succeeded || is_typed;
}

int ParseNumber(const std::string& word, std::string_view what, int least, int most) {
  int number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size() || number < least || number > most) {
    throw Error(ErrorCode::kInvalidArgument, "{} must be from {} to {}, but is '{}'", what, least,
                most, word);
  }
  return number;
}

}  // namespace tuff::examples
