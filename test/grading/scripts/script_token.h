#pragma once

// The CASE= token of a script holds the whole script and its schedule, so it needs no seed:
//
//   2_n1.3_b0.1.0_t1.2.0-0.1.0_t0.2.0_s4.2
//
// That is check 2, the sizes 1 and 3, one operation before the threads, a thread with two and a
// thread with one, and a switch to thread 2 at choice point 4. An operation is `kind.a.b`.

#include <string>
#include <utility>

#include "grading/scripts/schedule.h"
#include "grading/scripts/script.h"

namespace tuff::grading {

std::string WriteToken(int check, const Script& script, const SwitchList& switches);

/// The part of a token that stands for one more switch.
std::string WriteSwitch(const Switch& change);

/// Throws a BadCase finding unless WriteToken could have written this for one of the component's
/// scripts.
std::pair<Script, SwitchList> ReadToken(const std::string& token, const Component& component);

}  // namespace tuff::grading
