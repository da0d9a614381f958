// Your own tests. Every .cpp file in this folder is built by `make check-my-tests`, and run on your
// code. They earn no points, and are not submitted. test/grading/ has many more examples.

#include "grading/harness/suite.h"

namespace tuff::grading {
namespace {

// Give tables and a plan, and Check compares your executor's rows with those of SQLite.
TEST(MyTest, FilterRejectsAnUnknownValue) {
  const TableSpec pets{"pets",
                       {{"name", Type::Text()}, {"legs", Type::Integer()}},
                       {{"Rex", 4}, {"Nemo", nullptr}, {"Polly", 2}},
                       {}};
  Check({{pets}, [](Inputs& in) { return in.Rows("pets").Filter(Col("legs") < 4); }});
}

}  // namespace
}  // namespace tuff::grading
