#pragma once

#include "common/function_ref.h"

namespace tuff::examples {

enum class Ending { kDone, kUnfinished, kFailed };

/// Runs `work`, which calls a student's code. If that throws, it prints the error, or the task that
/// is still a stub. If it takes more than `seconds`, the program ends with advice.
Ending Attempt(FunctionRef<void()> work, unsigned seconds = 20);

/// The whole of a `main`. Each line is printed at once, so a crash loses none.
int RunProgram(bool (*program)());

}  // namespace tuff::examples
