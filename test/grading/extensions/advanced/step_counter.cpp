#include "step_counter.h"

namespace tuff::grading {
namespace {

thread_local uint64_t steps_taken = 0;

}  // namespace

// What -fsanitize-coverage=trace-pc calls at the start of every basic block.
extern "C" void CountStep() asm("__sanitizer_cov_trace_pc");
extern "C" void CountStep() { ++steps_taken; }

uint64_t StepsTaken() { return steps_taken; }

}  // namespace tuff::grading
