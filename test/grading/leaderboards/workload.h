#pragma once

// A leaderboard ranks right solutions by the work that they do on a fixed workload. The workload is
// a program without GoogleTest, in the file of this folder that is named after the assignment.

#include <cstdint>
#include <functional>
#include <string>

namespace tuff::grading {

/// The assignment's file defines this. It must do the same in every run, so it may read no clock,
/// no path and no variable of the environment. It throws if a result is wrong.
void RunWorkload();

/// Runs `work`, and adds every instruction that it takes to the count "instructions".
void CountInstructions(const std::function<void()>& work);

/// Adds to a count that the workload takes by itself, such as "page reads".
void AddToCount(const std::string& name, uint64_t amount);

}  // namespace tuff::grading
