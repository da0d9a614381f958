#pragma once

#include "shell/shell.h"

namespace tuff::shell {

/// Prompts for commands on the terminal and runs them, until `\q` or Ctrl-D. Returns whether they
/// all succeeded.
bool RunInteractively(Shell* shell);

}  // namespace tuff::shell
