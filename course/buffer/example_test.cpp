// Your own tests. Every .cpp file in this folder is built by `make check-my-tests`, and run on your
// code. They earn no points, and are not submitted. test/grading/ has many more examples.

#include "grading/extensions/buffer/pools.h"
#include "grading/extensions/buffer/replacers.h"

namespace tuff::grading::replacers {

// Give the number of frames and some operations. CheckScript compares your code with a model.
TEST(MyTest, ClockPassesOverAPinnedFrame) {
  CheckScript(Clock(), {{2}, {Load(0), Load(1), Evict({0}), Evict()}});
}

}  // namespace tuff::grading::replacers

namespace tuff::grading::pools {

// A third list holds the operations of each thread. CheckScript then tries many schedules.
TEST(MyTest, TwoThreadsChangeTwoPages) {
  CheckScript(Pool(), {{2}, {Read(1)}, {{Change(1), Read(2)}, {Change(2)}}});
}

}  // namespace tuff::grading::pools
