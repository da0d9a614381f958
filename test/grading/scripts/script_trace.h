#pragma once

#include <string>

#include "grading/scripts/step.h"

namespace tuff::grading {

/// Writes the steps of one run to TUFF_TRACE_FILE, if that is set. The grader makes a page of them.
/// docs/tracing.md has the format.
class ScriptTrace {
 public:
  explicit ScriptTrace(const Script& script);

  void Add(const Step& step);

 private:
  std::string last_panels_;
};

}  // namespace tuff::grading
