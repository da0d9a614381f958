// Your own tests. Every .cpp file in this folder is built by `make check-my-tests`, and run on your
// code. They earn no points, and are not submitted. test/grading/ has many more examples.

#include "grading/extensions/recovery/stores.h"
#include "grading/extensions/recovery/writers.h"

namespace tuff::grading::writers {

// Give the bytes that the log has already, and some operations. The test checks each of them.
TEST(MyTest, ASecondFlushDoesNothing) {
  CheckScript(Writer(), {{0}, {Append(), Flush(1), Flush(1), Ask()}});
}

}  // namespace tuff::grading::writers

namespace tuff::grading::stores {

// This needs all six tasks. It crashes the history at every write and sync, and checks each cell.
TEST(MyTest, ATransferIsAllOrNothing) {
  CheckScript(CrashingStore(), {{1}, {Write(1, 0), Write(1, 4), Commit(1)}}, kEveryCrash);
}

}  // namespace tuff::grading::stores
