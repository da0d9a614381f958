#pragma once

#include <cstdint>

namespace tuff::grading {

/// How many basic blocks of the students' files this thread has run. Unlike time, that is the same
/// in every run. Only the grader compiles them so that they count; in a plain build this stays 0.
uint64_t StepsTaken();

}  // namespace tuff::grading
