#include "grading/extensions/btree/trees.h"

// trees.h explains how these tests draw a tree. They run none of your other tasks.

namespace tuff::grading::trees {

TEST(TreeSearchTest, TheRootIsALeaf) {
  CheckScript(Tree(), Then(Drawn(3, "10 20 30"), {Find(10), Find(20), Find(30)}));
}

TEST(TreeSearchTest, AbsentKeys) {
  CheckScript(Tree(), Then(Drawn(3, "10 20 30"), {Find(15), Find(5), Find(35)}));
  CheckScript(Tree(), Then(Drawn(3, ""), {Find(1)}));
}

TEST(TreeSearchTest, TwoLevels) {
  CheckScript(Tree(),
              Then(Drawn(3, "10 20 | 30 40 | 50 60"), {Find(20), Find(40), Find(60), Find(45)}));
}

TEST(TreeSearchTest, KeysThatAreSeparatorsToo) {
  CheckScript(Tree(), WithEachKey(Drawn(3, "10 20 | 30 40 | ~50 60"), Find));
}

TEST(TreeSearchTest, TallTrees) {
  CheckScript(Tree(), WithEachKey(Drawn(3, "10 | 20 || ~30 | 40 50 | ~60"), Find));
  CheckScript(Tree(), WithEachKey(Sparse(3, 32), Find));
  CheckScript(Tree(), WithEachKey(Packed(8, 40), Find));
}

TEST(TreeSearchTest, LongKeys) {
  CheckScript(Tree(), WithEachKey(Drawn(kLongKeys, "0 1 2 | 3 15 | 21 || 22 30 31 | 32 44"), Find));
}

TEST(TreeSearchTest, AWriterReshapesTheTree) {
  CheckScript(Tree(), Then(Sparse(3, 4), {}, {{Find(30)}, {Regroup(1)}}));
  CheckScript(Tree(), Then(Packed(3, 3), {}, {{Find(30)}, {Regroup(0)}}));
}

TEST(TreeSearchTest, RandomTrees) {
  CheckRandomScripts(Tree(), 60,
                     [](Choices& choices) { return RandomSequence(choices, {kFind}, 20); });
}

}  // namespace tuff::grading::trees
