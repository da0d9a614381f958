// `make demo`: a tree grows and shrinks on your code. A part whose task is still a stub says so.

#include <fmt/ranges.h>

#include <algorithm>

#include "common/format.h"
#include "common/text.h"
#include "examples/attempt.h"
#include "examples/btree/number_tree.h"

namespace tuff::examples {
namespace {

void Change(NumberTree* tree, bool inserts, const std::vector<int>& numbers) {
  for (const int number : numbers) {
    inserts ? tree->Insert(number) : tree->Erase(number);
  }
  fmt::print("\n  {} {}:\n", inserts ? "Insert" : "Erase", fmt::join(numbers, ", "));
  tree->Draw();
}

void ShowGrowth(NumberTree* tree) {
  Change(tree, true, {50, 20, 80});
  Change(tree, true, {30});
  Change(tree, true, {60, 70, 10, 40, 90});
  Change(tree, true, {25, 35, 15});
}

void ShowReads(const NumberTree& tree) {
  fmt::print("  35 is {}in the tree, and 36 is {}.\n", tree.Contains(35) ? "" : "not ",
             tree.Contains(36) ? "too" : "not");
  fmt::print("  From 35 upwards: {}\n", fmt::join(tree.Scan(35, true), " "));
  fmt::print("  Below 35, downwards: {}\n", fmt::join(tree.Scan(35, false), " "));
}

void ShowSizes(bool loads) {
  constexpr int kKeys = 20'000;
  NumberTree tree(0);
  const uint64_t before = BufferPool::PagesFetchedByThisThread();
  if (loads) {
    tree.Load(kKeys);
  }
  for (int i = 0; !loads && i < kKeys; ++i) {
    tree.Insert(i * 7919 % kKeys);
  }
  fmt::print("  {} {} keys: {} in {}, and {} visits to existing pages.\n",
             loads ? "Loading" : "Inserting", kKeys, Counted(tree.CountNodes(), "node"),
             Counted(tree.Height(), "level"), BufferPool::PagesFetchedByThisThread() - before);
  tree.Check();
}

bool RunDemo() {
  NumberTree tree(3);
  fmt::print("1. A full node splits. When the root does, the tree grows a level.\n");
  std::vector<Ending> endings = {Attempt([&] { ShowGrowth(&tree); })};

  fmt::print("\n2. A search reads one node of each level, and a scan goes from leaf to leaf.\n\n");
  endings.push_back(Attempt([&] { ShowReads(tree); }));

  fmt::print("\n3. A node that runs low borrows from a sibling, or merges with it.\n");
  endings.push_back(Attempt([&] {
    Change(&tree, false, {50, 60, 70});
    Change(&tree, false, {10, 15, 20, 80, 90});
  }));

  fmt::print(
      "\n4. With whole pages the tree stays low. A bulk load packs them, with far less work.\n\n");
  for (const bool loads : {false, true}) {
    endings.push_back(Attempt([&] { ShowSizes(loads); }));
  }

  fmt::print("\nTry keys of your own with `make workbench`.\n");
  return std::ranges::count(endings, Ending::kFailed) == 0;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::RunDemo); }
