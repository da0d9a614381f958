// The tree alone, in examples that are small enough to draw. Each key is one letter.

#include "index/b_plus_tree.h"

#include "index/tree_check.h"
#include "support/errors.h"
#include "support/tree_rig.h"

namespace tuff {
namespace {

class BPlusTreeTest : public testing::Test, protected TreeRig {
 protected:
  BPlusTreeTest() : TreeRig({.payload_size = 1, .max_keys = 3}) {}

  void TearDown() override { EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0); }

  void Insert(std::string_view letters) {
    for (const char letter : letters) {
      EXPECT_TRUE(tree.Insert({&letter, 1}, "."));
    }
  }
  void Erase(std::string_view letters) {
    for (const char letter : letters) {
      EXPECT_TRUE(tree.Erase({&letter, 1}));
    }
  }
  bool Load(std::string_view letters) {
    size_t next = 0;
    return tree.BulkLoad([&]() -> std::optional<TreeEntry> {
      return next < letters.size() ? std::optional<TreeEntry>({letters.substr(next++, 1), "."})
                                   : std::nullopt;
    });
  }
  static uint64_t PagesFetchedBy(FunctionRef<void()> work) {
    const uint64_t before = BufferPool::PagesFetchedByThisThread();
    work();
    return BufferPool::PagesFetchedByThisThread() - before;
  }

  /// The invariant that breaks if `harm` is done to the leaf of `key`. The harm is then undone.
  std::optional<TreeInvariant> BrokenBy(std::string_view key,
                                        FunctionRef<void(TreeNodeWriter)> harm) {
    const page_id_t leaf = tree.LatchPath(key, BPlusTree::Intent::kUpdate).GetPageId();
    const auto bytes = [&] { return pool->Write(leaf, PageKind::kTreeNode); };
    const std::string sound(bytes().Data(), kPageSize);
    harm(TreeNodeWriter(bytes().MutableData()));
    const std::optional<TreeFault> fault = FindTreeFault(tree.GetNodes());
    sound.copy(bytes().MutableData(), kPageSize);
    EXPECT_TRUE(!fault || fault->page_id == leaf);
    return fault ? std::optional(fault->invariant) : std::nullopt;
  }
};

TEST_F(BPlusTreeTest, AKeyKeepsItsFirstPayloadUntilItIsErased) {
  EXPECT_TRUE(tree.Insert("", "1"));
  EXPECT_FALSE(tree.Insert("", "2"));
  EXPECT_EQ(tree.Find(""), "1");
  EXPECT_EQ(tree.Find("a"), std::nullopt);
  EXPECT_TRUE(tree.Erase(""));
  EXPECT_FALSE(tree.Erase(""));
  EXPECT_EQ(Draw(), "[]");
}

TEST_F(BPlusTreeTest, RefusesEntriesAndOptionsOutsideItsLimits) {
  const size_t longest = tree.GetNodes().GetOptions().MaxKeySize();
  EXPECT_TRUE(tree.Insert(std::string(longest, 'k'), "."));
  EXPECT_ERROR(kValueTooLong, "limit", tree.Insert(std::string(longest + 1, 'k'), "."));
  EXPECT_ERROR(kInvalidArgument, "not 2", tree.Insert("a", ".."));
  EXPECT_ERROR(kInvalidArgument, "max_keys", BPlusTree::Create(&allocator, {1, 2}));
  EXPECT_ERROR(kInvalidArgument, "payload_size", BPlusTree::Create(&allocator, {0, 0}));
  EXPECT_EQ(Contents().size(), 1);
}

TEST_F(BPlusTreeTest, ALeafSplitsInTheMiddleUnlessKeysArriveInOrder) {
  Insert("bdfa");
  EXPECT_EQ(Draw(), "[[a b] d [d f]]");
  Insert("gh");
  EXPECT_EQ(Draw(), "[[a b] d [d f] g [g h]]");
}

TEST_F(BPlusTreeTest, ASplitPropagatesToTheRoot) {
  Load("bcdfghjklnop");
  EXPECT_EQ(Draw(), "[[b c d] f [f g h] j [j k l] n [n o p]]");
  Insert("i");
  EXPECT_EQ(Draw(), "[[[b c d] f [f] g [g h i]] j [[j k l] n [n o p]]]");
  EXPECT_EQ(Faults(), "");
}

TEST_F(BPlusTreeTest, ALeafBorrowsFromAFullSiblingOnEitherSide) {
  Load("abcdefg");
  Erase("g");
  EXPECT_EQ(Draw(), "[[a b c] d [d e] f [f]]");
  Erase("bcf");
  Insert("f");
  EXPECT_EQ(Draw(), "[[a] d [d e f]]");
  Erase("a");
  EXPECT_EQ(Draw(), "[[d] e [e f]]");
}

TEST_F(BPlusTreeTest, AMergePropagatesAndTheRootLosesALevel) {
  Load("bcdfghjklnop");
  Insert("i");
  Erase("cdhiklopg");
  EXPECT_EQ(Draw(), "[[[b] f [f]] j [[j] n [n]]]");
  Erase("n");
  EXPECT_EQ(Draw(), "[[b] f [f] j [j]]");
  Erase("bj");
  EXPECT_EQ(Draw(), "[f]");
  EXPECT_EQ(Faults(), "");
}

TEST_F(BPlusTreeTest, AnInnerNodeBorrowsByRotatingThroughItsParent) {
  Load("abcdefghijklmnopqr");
  Erase("noqr");
  EXPECT_EQ(Draw(), "[[[a b c] d [d e f] g [g h i] j [j k l]] m [[m] p [p]]]");
  Erase("p");
  EXPECT_EQ(Draw(), "[[[a b c] d [d e f] g [g h i]] j [[j k l] m [m]]]");
}

TEST_F(BPlusTreeTest, AScanReadsOnlyThePagesThatItNeeds) {
  Load("abcdefghijklmnopqr");
  std::string seen;
  const auto take_four = [&](TreeEntry entry) { return (seen += entry.key).size() % 4 != 0; };
  EXPECT_EQ(PagesFetchedBy([&] { tree.ScanForward("k", take_four); }), 3 + 1);
  EXPECT_EQ(PagesFetchedBy([&] { tree.ScanBackward("o", take_four); }), 3 + 3);
  EXPECT_EQ(seen, "klmnnmlk");
}

TEST_F(BPlusTreeTest, AChangeWithinALeafHoldsOnlyThatLeaf) {
  Load("abcdefghijklmnopqr");
  EXPECT_EQ(PagesFetchedBy([&] { Erase("e"); }), 3);
  EXPECT_EQ(PagesFetchedBy([&] { Insert("e"); }), 3);
  const TreePath path = tree.LatchPath("e", BPlusTree::Intent::kErase);
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 1);
}

TEST_F(BPlusTreeTest, APathEndsAtTheLowestNodeThatIsSafe) {
  Load("abcdefghijklmnopqr");
  const auto levels_held = [&](std::string_view key) {
    size_t levels = 1;
    for (TreePath path = tree.LatchPath(key, BPlusTree::Intent::kInsert); !path.IsAtTop();) {
      path.Up();
      ++levels;
    }
    return levels;
  };
  EXPECT_EQ(levels_held("aa"), 3);
  EXPECT_EQ(levels_held("z"), 2);
}

TEST_F(BPlusTreeTest, ABulkLoadNeedsAnEmptyTreeAndAscendingKeys) {
  EXPECT_ERROR(kInvalidArgument, "ascending", Load("abcdefgg"));
  EXPECT_ERROR(kInvalidArgument, "ascending", Load("abcdefa"));
  EXPECT_EQ(Draw(), "[]");
  EXPECT_EQ(Faults(), "");
  EXPECT_TRUE(Load("a"));
  EXPECT_FALSE(Load("b"));
  EXPECT_EQ(Draw(), "[a]");
}

TEST_F(BPlusTreeTest, TheCheckerNamesEachInvariantAndItsNode) {
  Load("abcdefgh");
  const auto nothing = [](TreeNodeWriter) {};
  const auto deepen = [](TreeNodeWriter leaf) { leaf.Reset(1); };
  const auto disorder = [](TreeNodeWriter leaf) { leaf.InsertEntry(0, "i", "."); };
  const auto stray = [](TreeNodeWriter leaf) { leaf.InsertEntry(0, "f", "."); };
  const auto drain = [](TreeNodeWriter leaf) { leaf.EraseFrom(0); };
  const auto unlink = [](TreeNodeWriter leaf) { leaf.SetNextLeaf(kNoPage); };
  const auto overlink = [](TreeNodeWriter leaf) { leaf.SetNextLeaf(1); };
  EXPECT_EQ(BrokenBy("g", nothing), std::nullopt);
  EXPECT_EQ(BrokenBy("g", deepen), TreeInvariant::kDepth);
  EXPECT_EQ(BrokenBy("g", disorder), TreeInvariant::kOrder);
  EXPECT_EQ(BrokenBy("g", stray), TreeInvariant::kBounds);
  EXPECT_EQ(BrokenBy("g", drain), TreeInvariant::kFill);
  EXPECT_EQ(BrokenBy("d", unlink), TreeInvariant::kLinks);
  EXPECT_EQ(BrokenBy("g", overlink), TreeInvariant::kLinks);
}

TEST_F(BPlusTreeTest, ANodeRefusesWhatWouldDamageIt) {
  Insert("abc");
  TreePath path = tree.LatchPath("a", BPlusTree::Intent::kUpdate);
  EXPECT_ERROR(kInternal, "no key at position 3", path.Node().KeyAt(3));
  EXPECT_ERROR(kInternal, "has no children", path.Node().ChildAt(0));
  EXPECT_ERROR(kInternal, "has room", path.MutableNode().InsertEntry(3, "d", "."));
  EXPECT_ERROR(kInternal, "above the top", path.Up());
}

TEST(BPlusTreeOfLongKeysTest, ABorrowSplitsAParentThatCannotTakeTheNewSeparator) {
  // Four keys fill a leaf. The root has four long separators, and a short one before the last leaf.
  const auto key = [](int i) { return fmt::format("{}{:2000}", i < 20 ? 'a' : 'b', i); };
  TreeModel entries;
  for (int i = 0; i < 24; ++i) {
    entries.emplace(key(i), ".");
  }
  TreeRig rig({});
  rig.BulkLoad(entries);
  EXPECT_EQ(rig.tree.Height(), 2);
  for (int i = 23; i > 20; --i) {
    EXPECT_TRUE(rig.tree.Erase(key(i)));
    entries.erase(key(i));
  }
  EXPECT_EQ(rig.tree.Height(), 3);
  EXPECT_EQ(rig.Faults(), "");
  EXPECT_TRUE(rig.Contents() == entries);
}

}  // namespace
}  // namespace tuff
