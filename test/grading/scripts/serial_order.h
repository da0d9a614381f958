#pragma once

#include <string>
#include <vector>

#include "grading/scripts/script.h"

namespace tuff::grading {

/// An operation that has been performed. Its times count the calls and returns of the run.
struct Performed {
  int thread;
  Operation operation;
  std::string result;
  int called;
  int returned;
};

/// Whether the history is *linearizable*: the Subject's model gives all its results, in some order
/// of the operations in which none comes before one that had returned when it was called.
bool HasSerialOrder(const std::vector<Performed>& history, const Subject& subject);

}  // namespace tuff::grading
