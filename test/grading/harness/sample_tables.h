#pragma once

// The small tables that the hand-written tests share. None is stored until Stored() is called.

#include "grading/harness/case.h"

namespace tuff::grading {

/// (id, name, age, dept): seven rows, with ids out of order, repeated ages and one NULL in each of
/// `age` and `dept`.
TableSpec Students();

/// (course, student, grade): several rows for some students, none for others, one for nobody
/// (NULL).
TableSpec Enrolments();

/// (n, tenth, parity, padding) for n from 0: `tenth` is n / 10, and about 80 rows fill a page.
TableSpec Numbers(int count);

/// A column of every type, with each type's extremes, a row of NULLs, and a text longer than a
/// page.
TableSpec EveryType();

}  // namespace tuff::grading
