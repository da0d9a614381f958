#pragma once

#include <string>
#include <vector>

#include "grading/scripts/script.h"

namespace tuff::grading {

/// Return addresses, innermost first.
using CallChain = std::vector<void*>;

/// What a run records of one step, once a failure is to be shown.
struct Step {
  enum class Kind { kCall, kReturn, kLock, kAtomic, kIo, kMishap, kBlocked, kWrong };

  int thread;
  Kind kind;
  std::string text;
  CallChain place;
  /// For each thread, what it holds and waits for after the step.
  std::vector<std::string> states{};
  std::vector<Panel> panels{};
};

/// Where the running code is.
CallChain CurrentPlace();

/// A mark that the grader replaces with the student's file and line. It must end a line.
std::string MarkPlace(const CallChain& place);

}  // namespace tuff::grading
