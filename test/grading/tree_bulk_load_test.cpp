#include "grading/extensions/btree/trees.h"

// trees.h explains how these tests draw a tree. They run none of your other tasks.

namespace tuff::grading::trees {

TEST(TreeBulkLoadTest, EntriesThatFitInTheRoot) {
  CheckEveryScript(Tree(), ForEachCount(4, kLoad, 4));
}

TEST(TreeBulkLoadTest, ATreeThatIsNotEmpty) {
  CheckScript(Tree(), Then(Drawn(3, "10"), {Load(2)}));
  CheckScript(Tree(), Then(Drawn(3, "10 | 20"), {Load(2), Load(0)}));
}

TEST(TreeBulkLoadTest, TwoLevels) { CheckEveryScript(Tree(), ForEachCount(3, kLoad, 12)); }

TEST(TreeBulkLoadTest, TheLastLeafGetsItsMinimum) {
  CheckEveryScript(Tree(), ForEachCount(4, kLoad, 20));
  CheckEveryScript(Tree(), ForEachCount(7, kLoad, 30));
}

TEST(TreeBulkLoadTest, ThreeLevelsAndMore) {
  CheckEveryScript(Tree(), ForEachCount(3, kLoad, 64));
  CheckEveryScript(Tree(), ForEachCount(5, kLoad, 48));
}

TEST(TreeBulkLoadTest, NodesArePackedInFiveFrames) {
  for (const int max_keys : {3, 4, 5}) {
    CheckScript(Tree(), Then(Drawn(max_keys, ""), {AllowFewFrames(), Load(193)}));
  }
}

TEST(TreeBulkLoadTest, LongKeys) {
  CheckEveryScript(Tree(), ForEachCount(kLongKeys, kLoad, 30));
  for (const int count : {55, 59, 78, 105, 200}) {
    CheckScript(Tree(), Then(Drawn(kLongKeys, ""), {Load(count)}));
  }
}

TEST(TreeBulkLoadTest, BadInputLeavesTheTreeEmpty) {
  for (const Kind load :
       {kLoadRepeatedKey, kLoadDescendingKey, kLoadOversizedKey, kLoadWrongPayload}) {
    CheckEveryScript(Tree(), ForEachCount(3, load, 14));
  }
}

TEST(TreeBulkLoadTest, AnExceptionLeavesTheTreeEmpty) {
  CheckEveryScript(Tree(), ForEachCount(3, kLoadFromFailingSource, 14));
  CheckEveryScript(Tree(), WithEachRefusal(Drawn(4, ""), Load(21)));
}

TEST(TreeBulkLoadTest, TwoThreadsLoadOneTree) {
  CheckScript(Tree(), Then(Drawn(3, ""), {}, {{Load(2)}, {Load(4)}}));
}

}  // namespace tuff::grading::trees
