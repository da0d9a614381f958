// `make workbench`: a prompt at which you run transactions and cut the power by hand.

#include <array>

#include "common/format.h"
#include "common/text.h"
#include "examples/attempt.h"
#include "examples/prompt.h"
#include "examples/recovery/picture.h"

namespace tuff::examples {
namespace {

constexpr int kPages = 3;
constexpr int kLargestNumber = 9999;

constexpr std::array<Command, 10> kCommands = {{
    {"begin", "", "Begin a transaction"},
    {"write", "TXN CELL VALUE", "Set one of the cells 0 to 11"},
    {"read", "TXN CELL", "Read one"},
    {"commit", "TXN", "Commit the transaction"},
    {"abort", "TXN", "Undo it"},
    {"evict", "PAGE", "Write one of the pages 1 to 3 to the database file"},
    {"flush", "", "Make the whole log durable"},
    {"checkpoint", "", "Take a checkpoint"},
    {"crash", "[KIND]", "Crash: kill, lose (the default), keep-last or tear"},
    {"recover", "", "Recover, as any other command does after a crash"},
}};

CrashKind ParseCrash(const Words& words) {
  // In the order of CrashKind.
  constexpr std::array<std::string_view, 4> kNames = {"kill", "lose", "keep-last", "tear"};
  const auto* name = std::ranges::find(kNames, words.size() > 1 ? words[1] : "lose");
  if (name == kNames.end()) {
    throw Error(ErrorCode::kInvalidArgument, "a crash is one of {}", JoinTexts(kNames));
  }
  return static_cast<CrashKind>(name - kNames.begin());
}

void RunOnStore(InPlaceStore* store, const Words& words) {
  const auto txn = [&] { return ParseNumber(words[1], "a transaction", 1, kLargestNumber); };
  const auto cell = [&] {
    return ParseNumber(words[2], "a cell", 0, kPages * InPlaceStore::kCellsPerPage - 1);
  };
  const std::string& name = words[0];
  if (name == "begin") {
    fmt::print("  This is transaction {}.\n", store->Begin());
  } else if (name == "write") {
    store->Write(txn(), cell(), ParseNumber(words[3], "a value", 0, kLargestNumber));
  } else if (name == "read") {
    fmt::print("  The cell holds {}.\n", store->Read(txn(), cell()));
  } else if (name == "commit") {
    store->Commit(txn());
  } else if (name == "abort") {
    store->Abort(txn());
  } else if (name == "evict") {
    store->GetPool()->FlushPage(ParseNumber(words[1], "a page", 1, kPages));
  } else if (name == "flush") {
    store->GetLog()->Flush(store->GetLog()->GetEndLsn());
  } else if (name == "checkpoint") {
    store->Checkpoint();
  }
}

void Run(Machine* machine, const Words& words) {
  if (words[0] == "crash") {
    machine->Crash(ParseCrash(words));
  } else {
    const bool recovers = !machine->IsUp();
    InPlaceStore& store = machine->Store();
    if (recovers) {
      fmt::print("  The store opens, and redoes {}.\n", Counted(store.PagesRedone(), "page"));
    }
    RunOnStore(&store, words);
  }
  DrawMachine(machine);
}

bool RunWorkbench() {
  fmt::print("A store of {} pages with four cells each.\n", kPages);
  Machine machine(kPages, /*most_dirty=*/kPages);
  return Converse("log", kCommands, [&](const Words& words) {
    return Attempt([&] { Run(&machine, words); }) == Ending::kDone;
  });
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::RunWorkbench); }
