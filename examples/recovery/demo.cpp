// `make demo`: a transfer meets a crash, on your code. A part whose task is still a stub says so.

#include <algorithm>

#include "common/format.h"
#include "examples/attempt.h"
#include "examples/recovery/picture.h"

namespace tuff::examples {
namespace {

void ShowWriter() {
  grading::CrashDisk disk;
  const auto file = LogFile::Create(disk.Open(true), /*id=*/1, kFirstLsn, /*block_size=*/4096);
  const auto log = MakeLogWriter(file.get(), kFirstLsn);
  int syncs = 0;
  disk.Observe([&](const grading::DiskCall& call) {
    syncs += call.kind == grading::DiskCall::Kind::kSync ? 1 : 0;
  });
  std::vector<lsn_t> commits;
  for (txn_id_t txn = 1; txn <= 3; ++txn) {
    commits.push_back(log->Append({.type = RecordType::kCommit, .txn = txn}));
    fmt::print("  The commit of transaction {} gets LSN {}.\n", txn, commits.back());
  }
  for (const lsn_t lsn : commits) {
    log->Flush(lsn);
    fmt::print("  After Flush({}) the log is durable before {}. Syncs so far: {}.\n", lsn,
               log->GetDurableLsn(), syncs);
  }
}

void StartTransfer(Machine* machine, int64_t left, int64_t right, bool commits) {
  InPlaceStore& store = machine->Store();
  const txn_id_t txn = store.Begin();
  store.Write(txn, 0, left);
  store.Write(txn, 4, right);
  if (commits) {
    store.Commit(txn);
  } else {
    store.GetPool()->FlushPage(1);
  }
  DrawMachine(machine);
}

void CrashAndRecover(Machine* machine, CrashKind kind) {
  machine->Crash(kind);
  DrawMachine(machine);
  InPlaceStore& store = machine->Store();
  store.GetLog()->Flush(store.GetLog()->GetEndLsn());
  fmt::print("\n  Recovery redoes {} of the pages. With its records flushed:\n",
             store.PagesRedone());
  DrawMachine(machine);
}

bool RunDemo() {
  Machine machine(/*pages=*/2, /*most_dirty=*/2);
  std::vector<Ending> endings;
  const auto show = [&](std::string_view title, FunctionRef<void()> part) {
    if (endings.size() < 2 || endings.back() == Ending::kDone) {
      fmt::print("{}. {}\n\n", endings.size() + 1, title);
      endings.push_back(Attempt(part));
      fmt::print("\n");
    }
  };
  show("One sync serves three commits.", [] { ShowWriter(); });
  show("A transaction commits. Its records are durable, and no page is written.",
       [&] { StartTransfer(&machine, 70, 30, true); });
  show("A transfer of 20 is under way, and the pool writes one of its two pages.",
       [&] { StartTransfer(&machine, 50, 50, false); });
  show("The power fails, and tears that page. Redo mends it, and undo takes the transfer back.",
       [&] { CrashAndRecover(&machine, CrashKind::kTear); });
  show("A checkpoint writes the pages, and gives up the old log.", [&] {
    machine.Store().Checkpoint();
    DrawMachine(&machine);
  });
  fmt::print("Try crashes of your own with `make workbench`.\n");
  return std::ranges::count(endings, Ending::kFailed) == 0;
}

}  // namespace
}  // namespace tuff::examples

int main() { return tuff::examples::RunProgram(tuff::examples::RunDemo); }
