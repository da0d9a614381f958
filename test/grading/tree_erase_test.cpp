#include "grading/extensions/btree/trees.h"

// trees.h explains how these tests draw a tree. They latch each path themselves. Of your other
// tasks they run only Split, and only with long keys.

namespace tuff::grading::trees {

TEST(TreeEraseTest, ALeafThatCanSpareAKey) {
  CheckScript(Tree(), Then(Drawn(3, "10 20 30 | 40 50"), {Erase(20), Erase(40), Erase(30)}));
}

TEST(TreeEraseTest, AKeyThatIsNotThere) {
  CheckScript(Tree(),
              Then(Drawn(3, "10 20 30 | ~40 | 50"), {Erase(15), Erase(35), Erase(39), Erase(45)}));
  CheckScript(Tree(), Then(Drawn(3, ""), {Erase(1)}));
}

TEST(TreeEraseTest, TheRootMayBecomeEmpty) {
  CheckScript(Tree(), Then(Drawn(4, "10 20 30"), {Erase(20), Erase(30), Erase(10), Erase(10)}));
}

// A merge is impossible here, since the sibling is full.
TEST(TreeEraseTest, ALeafBorrows) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(4, "10 20 30 40 | 50 60"), Erase));
  CheckEveryScript(Tree(), ForEachKey(Drawn(4, "10 20 | 30 40 50 60"), Erase));
  CheckEveryScript(Tree(),
                   ForEachKey(Drawn(4, "10 12 14 16 | ~20 22 | 30 32 34 36 | 40 42"), Erase));
}

TEST(TreeEraseTest, TwoLeavesMerge) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(4, "10 20 | 30 40 | 50 60 | ~70 80"), Erase));
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 | 20 | 30 || 40 | 50 | 60"), Erase));
}

TEST(TreeEraseTest, TheTreeLosesALevel) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(4, "10 20 | 30 40"), Erase));
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 | 20"), Erase));
}

TEST(TreeEraseTest, AnInnerNodeBorrows) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 | 20 | 30 | 40 || 50 | 60"), Erase));
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 | 20 || 30 | 40 | 50 | 60"), Erase));
  CheckEveryScript(
      Tree(), ForEachKey(Drawn(3, "10 | 20 | ~30 | 40 || ~50 | 60 || ~70 | 80 | 90 | 95"), Erase));
}

TEST(TreeEraseTest, AMergePropagates) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 | 20 || 30 | 40 || ~50 | 60"), Erase));
  CheckEveryScript(Tree(), ForEachKey(Sparse(3, 8), Erase));
  CheckEveryScript(Tree(), ForEachKey(Sparse(5, 18), Erase));
}

TEST(TreeEraseTest, RandomErases) {
  CheckRandomScripts(Tree(), 80,
                     [](Choices& choices) { return RandomSequence(choices, {kErase}, 35); });
}

TEST(TreeEraseTest, LongKeys) {
  // The root has no room for a long separator in place of its short one.
  CheckEveryScript(
      Tree(), ForEachKey(Drawn(kLongKeys, "1 | 2 | 3 | 4 | 11 | 12 | 21 22 23 24 | 41"), Erase));
  // The same happens while an inner node is refilled, from the right and from the left.
  for (const char* leaves :
       {"1 | 2 || 20 | 21 | 22 | 23 | 24 || 25 | 26 || 27 | 28 || 29 | 30 || 50 | 51",
        "20 | 21 || 22 | 23 || 50 | 51 || 52 | 53 || 55 | 56 | 57 | 58 | 59 || 70 | 71"}) {
    CheckEveryScript(Tree(), ForEachKey(Drawn(kLongKeys, leaves), Erase));
  }
  CheckRandomScripts(Tree(), 50,
                     [](Choices& choices) { return RandomSequence(choices, {kErase}, 35, true); });
}

TEST(TreeEraseTest, FiveFramesAreEnough) {
  CheckScript(Tree(), Then(Sparse(3, 32), {AllowFewFrames(), Erase(170)}));
  CheckScript(Tree(), Then(Sparse(3, 32), {AllowFewFrames(), Erase(10)}));
}

TEST(TreeEraseTest, ThePoolRefusesAPage) {
  CheckEveryScript(Tree(), WithEachRefusal(Drawn(4, "10 20 30 40 | 50 60"), Erase(50)));
  CheckEveryScript(Tree(), WithEachRefusal(Drawn(3, "10 | 20 || 30 | 40 | 50 | 60"), Erase(20)));
  CheckEveryScript(Tree(), WithEachRefusal(Sparse(3, 8), Erase(50)));
}

}  // namespace tuff::grading::trees
