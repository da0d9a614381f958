#pragma once

// What the suite of the page guards is written with. A script has two frames, and six variables
// that can hold a guard. It needs no pool.

#include <gtest/gtest.h>

#include "grading/scripts/check_script.h"

namespace tuff::grading::guards {

/// It has no sizes.
const Component& Guards();

/// Three variables for a ReadPageGuard, and three for a WritePageGuard.
enum Variable { kR0, kR1, kR2, kW0, kW1, kW2, kVariables };

/// Makes a guard on a frame, unless the variable has one or the latch would not be granted.
Operation Open(Variable variable, int frame);
Operation Destroy(Variable variable);
Operation Release(Variable variable);
/// Both variables are of one type.
Operation MoveConstruct(Variable to, Variable from);
Operation MoveAssign(Variable to, Variable from);
/// Calls Unlatch on a read guard, and keeps the pin. Calls MutableData on a write guard.
Operation Use(Variable variable);

// These two are for threads. Each takes a guard, uses the page and destroys the guard.
Operation ReadCounter(int frame);
Operation RaiseCounter(int frame);

Script RandomScript(Choices& choices);

}  // namespace tuff::grading::guards
