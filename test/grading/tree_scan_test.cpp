#include "grading/extensions/btree/trees.h"

// trees.h explains how these tests draw a tree. Of your other tasks, they run only FindLeaf.

namespace tuff::grading::trees {
namespace {

Operation AllFrom(int first) { return ScanForward(first); }
Operation AllBelow(int limit) { return ScanBackward(limit); }

}  // namespace

TEST(TreeScanTest, ForwardInOneLeaf) {
  CheckScript(Tree(), WithEachKey(Drawn(4, "10 20 30 40"), AllFrom));
  CheckScript(Tree(), Then(Drawn(3, ""), {ScanForward(1)}));
}

TEST(TreeScanTest, ForwardAlongTheLeaves) {
  CheckScript(Tree(), WithEachKey(Drawn(3, "10 20 | 30 40 50 || ~60 70 | 80"), AllFrom));
}

TEST(TreeScanTest, BackwardInOneLeaf) {
  CheckScript(Tree(), Then(Drawn(4, "10 20 30 40"), {ScanBackward(45), ScanAllBackward()}));
  CheckScript(Tree(), WithEachKey(Drawn(4, "10 20 30 40"), AllBelow));
  CheckScript(Tree(), Then(Drawn(3, ""), {ScanBackward(1), ScanAllBackward()}));
}

TEST(TreeScanTest, BackwardAlongTheLeaves) {
  CheckScript(Tree(),
              Then(Drawn(3, "10 20 | 30 40 | 50 60"), {ScanBackward(55), ScanAllBackward()}));
  CheckScript(Tree(), WithEachKey(Drawn(3, "10 20 | 30 40 50 || 60 70 | 80"), AllBelow));
}

TEST(TreeScanTest, SeparatorsThatAreNoKeys) {
  CheckScript(Tree(), WithEachKey(Drawn(3, "10 20 | ~30 40 50 || ~60 70 | ~80"), AllBelow));
}

TEST(TreeScanTest, TheVisitorStopsTheScan) {
  for (int count = 1; count <= 4; ++count) {
    CheckScript(Tree(),
                Then(Drawn(3, "10 20 | 30 40 | 50 60"),
                     {ScanForward(5, count), ScanBackward(65, count), ScanAllBackward(count)}));
  }
}

TEST(TreeScanTest, LargeTrees) {
  CheckScript(Tree(),
              Then(Sparse(3, 48), {ScanForward(245, 2), ScanBackward(245, 2), ScanAllBackward(1),
                                   ScanForward(400), ScanBackward(200)}));
  CheckScript(Tree(), Then(Packed(8, 90), {ScanForward(0), ScanAllBackward()}));
}

TEST(TreeScanTest, LongKeys) {
  const Script tree = Drawn(kLongKeys, "0 1 2 | 3 15 | 21 || 22 30 31 | 32 44");
  CheckScript(Tree(), Then(WithEachKey(tree, AllFrom), {ScanAllBackward()}));
  CheckScript(Tree(), WithEachKey(tree, AllBelow));
}

TEST(TreeScanTest, AWriterReshapesTheTree) {
  for (const Operation& scan : {ScanForward(15), ScanAllBackward()}) {
    CheckScript(Tree(), Then(Sparse(3, 5), {}, {{scan}, {Regroup(1)}}));
    CheckScript(Tree(), Then(Packed(3, 5), {}, {{scan}, {Regroup(0)}}));
  }
}

TEST(TreeScanTest, RandomScans) {
  CheckRandomScripts(Tree(), 60, [](Choices& choices) {
    return RandomSequence(choices, {kScanForward, kScanBackward, kScanBackward, kScanAllBackward},
                          8);
  });
}

}  // namespace tuff::grading::trees
