#pragma once

#include <gtest/gtest.h>

namespace tuff::grading {

/// Reports the running test as passed if `compute` returns `expected`. Call it once a test.
void Expect(int expected, int (*compute)());

}  // namespace tuff::grading
