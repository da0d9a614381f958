// `make workbench`: a prompt at which you use a small buffer pool by hand, and see its frames.

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <iostream>
#include <iterator>
#include <sstream>

#include "common/text.h"
#include "examples/buffer/attempt.h"
#include "examples/buffer/playground.h"

namespace tuff::examples {
namespace {

using Words = std::vector<std::string>;

constexpr int kMostFrames = 16;
constexpr int kLargestNumber = 9999;

struct Command {
  std::string_view name;
  std::string_view arguments;
  std::string_view effect;

  std::string Usage() const { return fmt::format("{} {}", name, arguments); }
  bool Takes(size_t count) const {
    const size_t most = arguments.empty() ? 0 : 1 + std::ranges::count(arguments, ' ');
    return count == most || (count == 0 && arguments.starts_with('['));
  }
};

constexpr std::array<Command, 11> kCommands = {{
    {"fetch", "PAGE", "Pin a page, and keep the pin"},
    {"release", "PAGE", "Give up one such pin"},
    {"read", "PAGE", "Look at a page's number, under a ReadPageGuard"},
    {"change", "PAGE NUMBER", "Set it, under a WritePageGuard"},
    {"create", "", "Add a page"},
    {"flush", "[PAGE]", "Flush one page, or all"},
    {"fail", "read|write", "Make the store's next read or write fail"},
    {"policy", "NAME", "Start again with clock, lru, lru-2 to lru-9, or leaderboard"},
    {"size", "FRAMES", "Start again with that many frames"},
    {"help", "", "Show this list"},
    {"quit", "", "Leave, as Ctrl-D does"},
}};

void ShowHelp() {
  for (const Command& command : kCommands) {
    fmt::print("  {:<20}{}\n", command.Usage(), command.effect);
  }
}

/// Throws unless the first word is a command, and the others are as many as it takes.
void CheckUsage(const Words& words) {
  for (const Command& command : kCommands) {
    if (command.name == words[0]) {
      if (!command.Takes(words.size() - 1)) {
        throw Error(ErrorCode::kSyntax, "write it as `{}`", Trim(command.Usage()));
      }
      return;
    }
  }
  throw Error(ErrorCode::kSyntax, "there is no command '{}'; `help` lists them", words[0]);
}

int ParseNumber(const std::string& word, std::string_view what, int least, int most) {
  int number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size() || number < least || number > most) {
    throw Error(ErrorCode::kInvalidArgument, "{} must be from {} to {}, but is '{}'", what, least,
                most, word);
  }
  return number;
}

class Workbench {
 public:
  /// Carries out a command, and draws the pool. Returns false if the command did not succeed.
  bool Run(const Words& words) {
    is_touched_ = false;
    const Ending ending = Attempt([&] {
      CheckUsage(words);
      Dispatch(words);
    });
    if (is_touched_ && ending != Ending::kUnfinished) {
      playground_->Draw();
      playground_->DrawStore();
    }
    return ending == Ending::kDone;
  }

 private:
  void Dispatch(const Words& words) {
    const std::string& name = words[0];
    if (name == "help") {
      ShowHelp();
    } else if (name == "policy") {
      Restart(words[1], frame_count_);
    } else if (name == "size") {
      Restart(policy_, ParseNumber(words[1], "the size", 1, kMostFrames));
    } else if (name == "fail") {
      Fail(words[1]);
    } else if (name == "create") {
      fmt::print("  The new page is {}.\n", Touch().Create());
    } else if (name == "flush" && words.size() == 1) {
      Touch().FlushAll();
    } else {
      UsePage(words, ParseNumber(words[1], "the page", 1, static_cast<int>(Open().LastPage())));
    }
  }

  void UsePage(const Words& words, page_id_t page_id) {
    const std::string& name = words[0];
    if (name == "fetch") {
      Touch().Fetch(page_id);
    } else if (name == "release") {
      Touch().Release(page_id);
    } else if (name == "read") {
      fmt::print("  Page {} holds {}.\n", page_id, Touch().Read(page_id));
    } else if (name == "change") {
      const int number = ParseNumber(words[2], "the number", 0, kLargestNumber);
      Touch().Change(page_id, number);
    } else {
      Touch().Flush(page_id);
    }
  }

  void Fail(const std::string& transfer) {
    if (transfer != "read" && transfer != "write") {
      throw Error(ErrorCode::kSyntax, "write `fail read` or `fail write`");
    }
    Open().FailNext(transfer == "read" ? Transfer::kRead : Transfer::kWrite);
    fmt::print("  The store's next {} will fail.\n", transfer);
  }

  /// If it throws, the old pool stays.
  void Restart(const std::string& policy, size_t frame_count) {
    playground_ = std::make_unique<Playground>(policy, frame_count);
    policy_ = policy;
    frame_count_ = frame_count;
    fmt::print("  A new store, and an empty pool of {} with the policy {}.\n",
               Counted(frame_count, "frame"), policy);
  }

  /// The pool is made only when it is needed, so that a stub in the first policy stops no other.
  Playground& Open() {
    if (playground_ == nullptr) {
      playground_ = std::make_unique<Playground>(policy_, frame_count_);
    }
    return *playground_;
  }

  /// The same, for a call after which the pool is drawn.
  Playground& Touch() {
    Playground& playground = Open();
    is_touched_ = true;
    return playground;
  }

  std::string policy_ = "clock";
  size_t frame_count_ = 3;
  std::unique_ptr<Playground> playground_;
  bool is_touched_ = false;
};

/// The words of a line in lower case, without a comment. A file may begin with a byte-order mark.
Words Split(std::string_view line) {
  line.remove_prefix(line.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  std::istringstream stream(ToLowerAscii(line.substr(0, line.find('#'))));
  return {std::istream_iterator<std::string>(stream), {}};
}

/// From a pipe, it shows each command, and returns false if any did not succeed.
bool Converse() {
  const bool is_typed = isatty(STDIN_FILENO) != 0;
  fmt::print("A pool of 3 frames with the policy clock, over a store with the pages 1 to {}.\n",
             Playground::kFirstPages);
  if (is_typed) {
    ShowHelp();
  }
  Workbench workbench;
  bool all_succeeded = true;
  for (std::string line;;) {
    fmt::print("{}", is_typed ? "\npool> " : "");
    if (!std::getline(std::cin, line)) {
      fmt::print("{}", is_typed ? "\n" : "");
      break;
    }
    const Words words = Split(line);
    if (words.empty()) {
      continue;
    }
    if (words[0] == "quit" || words[0] == "exit" || words[0] == "\\q") {
      break;
    }
    if (!is_typed) {
      fmt::print("\npool> {}\n", JoinTexts(words, " "));
    }
    all_succeeded &= workbench.Run(words);
  }
  return all_succeeded || is_typed;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::Converse); }
