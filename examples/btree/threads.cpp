// `make check-threads`: real threads use one small tree at once. Each has keys of its own, which
// lie between those of the others. So it knows what each of its calls must return.

#include <algorithm>
#include <future>
#include <random>
#include <set>

#include "common/error.h"
#include "examples/attempt.h"
#include "examples/btree/number_tree.h"

namespace tuff::examples {
namespace {

constexpr int kThreads = 4;
constexpr int kKeysOfAThread = 25;
constexpr int kCallsOfAThread = 2000;
constexpr unsigned kSecondsForAll = 120;

void Require(bool holds, std::string_view call, int number) {
  if (!holds) {
    throw Error(ErrorCode::kInternal, "{} {} gives a wrong result", call, number);
  }
}

void CheckScan(const NumberTree& tree, const std::set<int>& own, int thread, bool is_forward) {
  std::vector<int> seen = tree.Scan(is_forward ? 0 : NumberTree::kLargestKey, is_forward);
  if (!is_forward) {
    std::ranges::reverse(seen);
  }
  const bool is_in_order = std::ranges::adjacent_find(seen, std::greater_equal()) == seen.end();
  std::erase_if(seen, [&](int number) { return number % kThreads != thread; });
  Require(is_in_order && std::ranges::equal(seen, own), "a scan by thread", thread + 1);
}

void Work(NumberTree* tree, int thread) {
  std::minstd_rand random(thread + 1);
  std::set<int> own;
  for (int call = 0; call < kCallsOfAThread; ++call) {
    const int number = static_cast<int>(random() % kKeysOfAThread) * kThreads + thread;
    // The tree grows and shrinks in turn, so that its root splits and collapses too.
    const bool is_growing = call / 200 % 2 == 0;
    if (const auto kind = random() % 20; kind == 0) {
      CheckScan(*tree, own, thread, number % 3 == 0);
    } else if (kind < 4) {
      Require(tree->Contains(number) == own.contains(number), "the search for", number);
    } else if (is_growing) {
      Require(tree->Insert(number) == own.insert(number).second, "the insert of", number);
    } else {
      Require(tree->Erase(number) == (own.erase(number) == 1), "the erase of", number);
    }
  }
}

void RunThreads() {
  NumberTree tree(3);
  std::vector<std::future<void>> threads;
  threads.reserve(kThreads);
  for (int thread = 0; thread < kThreads; ++thread) {
    threads.push_back(std::async(std::launch::async, Work, &tree, thread));
  }
  for (std::future<void>& thread : threads) {
    thread.get();
  }
  tree.Check();
  fmt::print("  Every result was right, and the tree is valid.\n");
}

bool CheckThreads() {
  fmt::print("{} threads make {} calls each on one tree.\n", kThreads, kCallsOfAThread);
  return Attempt([] { RunThreads(); }, kSecondsForAll) == Ending::kDone;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::CheckThreads); }
