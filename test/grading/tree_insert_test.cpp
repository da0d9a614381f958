#include "grading/extensions/btree/trees.h"

// trees.h explains how these tests draw a tree. They latch each path themselves, and after each
// call they check the invariants and the entries.

namespace tuff::grading::trees {

TEST(TreeInsertTest, ALeafWithRoom) {
  CheckScript(Tree(), Then(Drawn(4, ""), {Insert(20), Insert(40), Insert(10), Insert(30)}));
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 20 | 30 40"), Insert));
}

TEST(TreeInsertTest, AKeyThatIsThereAlready) {
  CheckScript(Tree(), Then(Drawn(3, "10 20"), {Insert(10), Insert(20)}));
  CheckScript(Tree(), Then(Drawn(3, "10 20 30"), {Insert(30), Insert(10)}));
}

TEST(TreeInsertTest, ALeafSplits) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(3, "10 20 30 | 40 50 60 | 70 80 90"), Insert));
  CheckEveryScript(Tree(), ForEachKey(Drawn(4, "10 20 30 40 | 50 60 70 80"), Insert));
}

TEST(TreeInsertTest, TheRootSplits) {
  for (const int max_keys : {3, 4, 5}) {
    CheckEveryScript(Tree(), ForEachKey(Packed(max_keys, max_keys), Insert));
  }
}

TEST(TreeInsertTest, AnInnerNodeSplits) {
  const Script tree = Drawn(3, "10 12 14 | 20 22 24 | 30 32 34 | 40 42 44 || 50 | 60");
  CheckEveryScript(Tree(), ForEachKey(tree, [](int key) { return Split(key, 1); }));
  CheckEveryScript(Tree(), ForEachKey(tree, Insert));
}

TEST(TreeInsertTest, ASplitPropagatesToTheRoot) {
  CheckEveryScript(Tree(), ForEachKey(Packed(3, 12), Insert));
  CheckEveryScript(Tree(), ForEachKey(Packed(4, 20), Insert));
  CheckEveryScript(Tree(), ForEachKey(Packed(5, 30), Insert));
  CheckScript(Tree(), Then(FullOnTheLeft(4), {Insert(1)}));
}

TEST(TreeInsertTest, KeysInOrder) {
  for (const int max_keys : {3, 6}) {
    Operations ascending;
    for (int key = 1; key <= 50; ++key) {
      ascending.push_back(Insert(key));
    }
    CheckScript(Tree(), Then(Drawn(max_keys, ""), ascending));
    CheckScript(Tree(), Then(Drawn(max_keys, ""), {ascending.rbegin(), ascending.rend()}));
  }
}

TEST(TreeInsertTest, RandomInserts) {
  CheckRandomScripts(Tree(), 60, [](Choices& choices) {
    return RandomSequence(choices, {kInsert, kInsert, kInsert, kSplit}, 30);
  });
}

TEST(TreeInsertTest, LongKeys) {
  CheckEveryScript(Tree(), ForEachKey(Drawn(kLongKeys, "22 24 26 30 32 34 | 36"), Insert));
  CheckEveryScript(Tree(), ForEachKey(Drawn(kLongKeys, "0 1 3 5 | 10"), Insert));
  CheckRandomScripts(Tree(), 50, [](Choices& choices) {
    return RandomSequence(choices, {kInsert, kInsert, kInsert, kSplit}, 30, true);
  });
}

TEST(TreeInsertTest, FiveFramesAreEnough) {
  CheckScript(Tree(), Then(FullOnTheLeft(6), {AllowFewFrames(), Insert(1)}));
}

TEST(TreeInsertTest, ThePoolRefusesAPage) {
  CheckEveryScript(Tree(), WithEachRefusal(Drawn(3, "10 20 30"), Insert(25)));
  CheckEveryScript(Tree(), WithEachRefusal(Drawn(3, "10 20 30 | 40"), Insert(25)));
  CheckEveryScript(Tree(), WithEachRefusal(FullOnTheLeft(3), Insert(5)));
}

}  // namespace tuff::grading::trees
