#pragma once

// What the workbenches of all assignments share: a prompt that reads commands.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/function_ref.h"

namespace tuff::examples {

/// A command and its arguments, in lower case.
using Words = std::vector<std::string>;

struct Command {
  std::string_view name;
  /// Such as "PAGE NUMBER". One in brackets may be left out, and one with "..." may be repeated.
  std::string_view arguments;
  std::string_view effect;
};

/// Reads commands until `quit` or the end of the input, and gives each to `run`, which tells
/// whether it succeeded. It answers `help` itself, and a command that is unknown or has too few or
/// too many arguments. From a pipe, it shows each command, and returns false if any did not
/// succeed.
bool Converse(std::string_view prompt, std::span<const Command> commands,
              FunctionRef<bool(const Words&)> run);

/// Throws an Error that names `what` unless the word is a number from `least` to `most`.
int ParseNumber(const std::string& word, std::string_view what, int least, int most);

}  // namespace tuff::examples
