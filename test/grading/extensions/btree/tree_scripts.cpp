#include <algorithm>
#include <bit>
#include <set>
#include <sstream>

#include "common/error.h"
#include "grading/extensions/btree/start_tree.h"
#include "grading/extensions/btree/trees.h"

namespace tuff::grading::trees {
namespace {

Script Starting(int max_keys, Operations given) {
  if (!ShapeFrom(given, KeySpace(max_keys))) {
    throw Error(ErrorCode::kInvalidArgument, "a test starts with a tree that breaks an invariant");
  }
  return {{max_keys == kLongKeys ? 3 : max_keys, max_keys == kLongKeys ? 1 : 0}, std::move(given)};
}

Script InTens(int max_keys, int key_count, Fullness fullness) {
  std::vector<int> numbers;
  for (int i = 1; i <= key_count; ++i) {
    numbers.push_back(10 * i);
  }
  Choices none({});
  return Starting(max_keys, GivenAtRandom(numbers, KeySpace(max_keys), fullness, none));
}

/// Adds the keys of the smallest subtree with `max_keys` 3, whose root is at `level`.
void AddSparseSubtree(int level, int cut, Operations* given) {
  for (unsigned leaf = 0; leaf < 1U << level; ++leaf) {
    given->push_back({kGiven, given->back().a + 2, leaf == 0 ? cut : std::countr_zero(leaf) + 1});
  }
}

/// The keys of the tree, and the numbers next to them.
std::set<int> KeysAround(const Script& tree) {
  std::set<int> numbers = {1};
  for (const Operation& given : tree.before) {
    numbers.insert({std::max(given.a - 1, 0), given.a, given.a + 1});
  }
  return numbers;
}

/// Numbers below `end`. With long keys, neighbours that share their padding are likely.
Script RandomTree(Choices& choices, int max_keys, size_t most_keys, int end) {
  std::set<int> numbers;
  for (size_t count = choices.Below(most_keys + 1); count > 0; --count) {
    numbers.insert(static_cast<int>(choices.Below(end)));
  }
  const auto fullness = choices.From<Fullness>(
      {Fullness::kMixed, Fullness::kMixed, Fullness::kLeast, Fullness::kMost});
  return Starting(max_keys, GivenAtRandom({numbers.begin(), numbers.end()}, KeySpace(max_keys),
                                          fullness, choices));
}

/// An erase mostly takes a key that is in `present`, which is kept up to date.
Operation RandomOperation(Choices& choices, const std::vector<int>& kinds, int end,
                          std::vector<int>* present) {
  const int kind = choices.From(kinds);
  int number = static_cast<int>(choices.Below(end));
  if ((kind == kErase || kind == kLatchToErase) && !present->empty() && !choices.OneIn(8)) {
    number = choices.From(*present);
  }
  if (kind == kInsert || kind == kErase) {
    std::erase(*present, number);
    present->insert(present->end(), kind == kInsert ? 1 : 0, number);
  }
  return {kind, kind == kScanAllBackward ? 0 : number,
          kind == kFind || kind == kErase || kind > kSplit
              ? 0
              : static_cast<int>(choices.Below(kind == kSplit ? 3 : 8))};
}

/// A large tree takes more choices than a case is given.
Choices Lengthen(Choices& choices) {
  uint64_t seed = 0;
  for (int i = 0; i < 4; ++i) {
    seed = seed * Choices::kRange + choices.Below(Choices::kRange);
  }
  return Choices(Choices::Expand(seed, 600));
}

std::vector<int> KeysOf(const Script& tree) {
  std::vector<int> numbers;
  numbers.reserve(tree.before.size());
  for (const Operation& given : tree.before) {
    numbers.push_back(given.a);
  }
  return numbers;
}

}  // namespace

Script Drawn(int max_keys, std::string_view leaves) {
  Operations given;
  std::istringstream words{std::string(leaves)};
  int cut = 0;
  for (std::string word; words >> word;) {
    if (word.starts_with('|')) {
      cut = static_cast<int>(word.size());
    } else {
      const bool is_stale = word.starts_with('~');
      given.push_back({kGiven, std::stoi(word.substr(is_stale ? 1 : 0)),
                       std::exchange(cut, 0) + (is_stale ? kStaleCut : 0)});
    }
  }
  return Starting(max_keys, std::move(given));
}

Script Sparse(int max_keys, int key_count) { return InTens(max_keys, key_count, Fullness::kLeast); }
Script Packed(int max_keys, int key_count) { return InTens(max_keys, key_count, Fullness::kMost); }

Script FullOnTheLeft(int height) {
  Operations given = {{kGiven, 2}, {kGiven, 4}, {kGiven, 6}};
  for (int level = 1; level < height; ++level) {
    for (int sibling = 0; sibling < 3; ++sibling) {
      AddSparseSubtree(level - 1, level, &given);
    }
  }
  return Starting(3, std::move(given));
}

Script Then(Script script, const Operations& operations, std::vector<Operations> threads) {
  script.before.insert(script.before.end(), operations.begin(), operations.end());
  script.threads = std::move(threads);
  return script;
}

std::vector<Script> ForEachKey(const Script& tree, const std::function<Operation(int)>& make) {
  std::vector<Script> scripts;
  for (const int number : KeysAround(tree)) {
    scripts.push_back(Then(tree, {make(number)}));
  }
  return scripts;
}

Script WithEachKey(const Script& tree, const std::function<Operation(int)>& make) {
  Script script = tree;
  for (const int number : KeysAround(tree)) {
    script.before.push_back(make(number));
  }
  return script;
}

std::vector<Script> WithEachRefusal(const Script& tree, const Operation& operation) {
  constexpr int kRequests = 30;
  std::vector<Script> scripts;
  scripts.reserve(kRequests);
  for (int granted = 0; granted < kRequests; ++granted) {
    scripts.push_back(Then(tree, {{kFailRequest, granted}, operation, operation}));
  }
  return scripts;
}

std::vector<Script> ForEachCount(int max_keys, Kind load, int most) {
  std::vector<Script> scripts;
  for (int count = 0; count <= most; ++count) {
    scripts.push_back(Then(Drawn(max_keys, ""), {{load, count}}));
  }
  return scripts;
}

Script RandomSequence(Choices& seed, const std::vector<int>& kinds, int count, bool has_long_keys) {
  Choices choices = Lengthen(seed);
  const int max_keys = has_long_keys ? kLongKeys : choices.From<int>({3, 3, 4, 5, 6});
  const int end = has_long_keys ? 140 : 120;
  Script script = RandomTree(choices, max_keys, has_long_keys ? 70 : 45, end);
  std::vector<int> present = KeysOf(script);
  for (int i = 0; i < count; ++i) {
    script.before.push_back(RandomOperation(choices, kinds, end, &present));
  }
  return script;
}

Script RandomThreads(Choices& choices, const std::vector<int>& kinds) {
  constexpr int kEnd = 21;
  Script script = RandomTree(choices, choices.From<int>({3, 3, 4}), 14, kEnd);
  script.threads.resize(2 + choices.Below(2));
  for (Operations& operations : script.threads) {
    std::vector<int> present = KeysOf(script);
    for (size_t count = 1 + choices.Below(3); count > 0; --count) {
      operations.push_back(RandomOperation(choices, kinds, kEnd, &present));
    }
  }
  return script;
}

}  // namespace tuff::grading::trees
