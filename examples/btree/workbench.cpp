// `make workbench`: a prompt at which you change a small tree by hand, and see it after each step.

#include <array>

#include "common/format.h"
#include "common/text.h"
#include "examples/attempt.h"
#include "examples/btree/number_tree.h"
#include "examples/prompt.h"

namespace tuff::examples {
namespace {

constexpr int kMostLoaded = 500;

constexpr std::array<Command, 7> kCommands = {{
    {"insert", "KEY...", "Insert these numbers"},
    {"erase", "KEY...", "Erase them"},
    {"find", "KEY", "Look for one"},
    {"from", "KEY", "Scan upwards from it"},
    {"below", "KEY", "Scan downwards from just below it"},
    {"load", "COUNT", "Bulk-load the numbers from 1 on into an empty tree"},
    {"new", "MAX_KEYS", "Start again, with at most that many keys in a node"},
}};

int ParseKey(const std::string& word) {
  return ParseNumber(word, "a key", 0, NumberTree::kLargestKey);
}

class Workbench {
 public:
  void Run(const Words& words) {
    const std::string& name = words[0];
    if (name == "insert" || name == "erase") {
      Change(words);
    } else if (name == "find") {
      fmt::print("  It is {}in the tree.\n", tree_->Contains(ParseKey(words[1])) ? "" : "not ");
    } else if (name == "new") {
      tree_ = std::make_unique<NumberTree>(ParseNumber(words[1], "max_keys", 3, 64));
      tree_->Draw();
    } else if (name == "load") {
      if (!tree_->Load(ParseNumber(words[1], "the count", 0, kMostLoaded))) {
        fmt::print("  The tree is not empty. `new 3` starts again.\n");
      }
      tree_->Draw();
    } else {
      const std::vector<int> numbers = tree_->Scan(ParseKey(words[1]), name == "from");
      const auto spell = [](int number) { return std::to_string(number); };
      fmt::print("  {}\n", numbers.empty() ? "Nothing." : Join(numbers, spell, " "));
    }
  }

 private:
  /// If a word is no key, nothing is changed.
  void Change(const Words& words) {
    std::vector<int> numbers;
    for (const std::string& word : std::span(words).subspan(1)) {
      numbers.push_back(ParseKey(word));
    }
    const bool inserts = words[0] == "insert";
    for (const int number : numbers) {
      if (!(inserts ? tree_->Insert(number) : tree_->Erase(number))) {
        fmt::print("  {} is {} in the tree.\n", number, inserts ? "already" : "not");
      }
    }
    tree_->Draw();
  }

  std::unique_ptr<NumberTree> tree_ = std::make_unique<NumberTree>(3);
};

bool RunWorkbench() {
  fmt::print("An empty tree with at most 3 keys in a node.\n");
  Workbench workbench;
  return Converse("tree", kCommands, [&](const Words& words) {
    return Attempt([&] { workbench.Run(words); }) == Ending::kDone;
  });
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::RunWorkbench); }
