// `make workbench`: a prompt at which you use a small buffer pool by hand, and see its frames.

#include <array>

#include "common/text.h"
#include "examples/attempt.h"
#include "examples/buffer/playground.h"
#include "examples/prompt.h"

namespace tuff::examples {
namespace {

constexpr int kMostFrames = 16;
constexpr int kLargestNumber = 9999;

constexpr std::array<Command, 9> kCommands = {{
    {"fetch", "PAGE", "Pin a page, and keep the pin"},
    {"release", "PAGE", "Give up one such pin"},
    {"read", "PAGE", "Look at a page's number, under a ReadPageGuard"},
    {"change", "PAGE NUMBER", "Set it, under a WritePageGuard"},
    {"create", "", "Add a page"},
    {"flush", "[PAGE]", "Flush one page, or all"},
    {"fail", "read|write", "Make the store's next read or write fail"},
    {"policy", "NAME", "Start again with clock, lru, lru-2 to lru-9, or leaderboard"},
    {"size", "FRAMES", "Start again with that many frames"},
}};

class Workbench {
 public:
  /// Carries out a command, and draws the pool. Returns false if the command did not succeed.
  bool Run(const Words& words) {
    is_touched_ = false;
    const Ending ending = Attempt([&] { Dispatch(words); });
    if (is_touched_ && ending != Ending::kUnfinished) {
      playground_->Draw();
      playground_->DrawStore();
    }
    return ending == Ending::kDone;
  }

 private:
  void Dispatch(const Words& words) {
    const std::string& name = words[0];
    if (name == "policy") {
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

bool RunWorkbench() {
  fmt::print("A pool of 3 frames with the policy clock, over a store with the pages 1 to {}.\n",
             Playground::kFirstPages);
  Workbench workbench;
  return Converse("pool", kCommands, [&](const Words& words) { return workbench.Run(words); });
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::RunWorkbench); }
