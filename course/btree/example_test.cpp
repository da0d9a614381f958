// Your own tests. Every .cpp file in this folder is built by `make check-my-tests`, and run on your
// code. They earn no points, and are not submitted. test/grading/ has many more examples.

#include "grading/extensions/btree/trees.h"

namespace tuff::grading::trees {

// Draw the leaves of a tree, and give some operations. CheckScript checks the tree after each.
TEST(MyTest, AKeyIsFoundAfterASplit) {
  CheckScript(Tree(), Then(Drawn(3, "10 20 30 | 40"), {Insert(25), Find(25), ScanForward(20)}));
}

// A third list holds the operations of each thread. CheckScript then tries many schedules.
TEST(MyTest, AnInsertMeetsAMerge) {
  CheckScript(SharedTree(), Then(Drawn(3, "10 | 20 | 30"), {}, {{Erase(20)}, {Insert(15)}}));
}

}  // namespace tuff::grading::trees
