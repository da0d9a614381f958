#include "catalog/units.h"

#include "grading/harness/harness.h"

namespace tuff::grading {

TEST(UnitsTest, Dozen) { Expect(12, Dozen); }
TEST(UnitsTest, Gross) { Expect(144, Gross); }

}  // namespace tuff::grading
