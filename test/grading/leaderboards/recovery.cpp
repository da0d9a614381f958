// Counts the syncs, the bytes of log and the pages redone while money moves between accounts. Some
// transfers abort, one long transaction is always open, and the power fails now and then.

#include <array>
#include <random>

#include "examples/recovery/machine.h"
#include "grading/leaderboards/workload.h"

namespace tuff::grading {
namespace {

constexpr page_id_t kPagesOfBank = 16;
constexpr cell_id_t kAccounts = kPagesOfBank * InPlaceStore::kCellsPerPage;
/// The long transaction has the last page to itself.
constexpr cell_id_t kSharedAccounts = kAccounts - InPlaceStore::kCellsPerPage;

using Balances = std::array<int64_t, kAccounts>;

void Transfer(InPlaceStore* store, std::minstd_rand* random, Balances* committed) {
  const txn_id_t txn = store->Begin();
  Balances balances = *committed;
  for (const int amount : {-10, 7, 3}) {
    // Most transfers use the first four pages.
    const cell_id_t range = (*random)() % 4 == 0 ? kSharedAccounts : 16;
    const auto account = static_cast<cell_id_t>((*random)() % range);
    store->Write(txn, account, balances.at(account) += amount);
  }
  if ((*random)() % 5 == 0) {
    store->Abort(txn);
  } else {
    store->Commit(txn);
    *committed = balances;
  }
}

void Audit(InPlaceStore* store, const Balances& committed) {
  const txn_id_t txn = store->Begin();
  for (cell_id_t account = 0; account < kAccounts; ++account) {
    if (store->Read(txn, account) != committed.at(account)) {
      throw Error(ErrorCode::kInternal, "after recovery, cell {} is wrong", account);
    }
  }
  store->Commit(txn);
}

}  // namespace

void RunWorkload() {
  examples::Machine machine(kPagesOfBank, /*most_dirty=*/6);
  std::minstd_rand random(1);
  Balances committed{};
  for (int life = 0; life < 8; ++life) {
    InPlaceStore& store = machine.Store();
    const txn_id_t never_commits = store.Begin();
    for (int step = 1; step <= 50 + life; ++step) {
      Transfer(&store, &random, &committed);
      if (step % 5 == 0) {
        store.Write(never_commits, kSharedAccounts + step % 4, step);
      }
      if (step % 15 == 0) {
        store.Checkpoint();
      }
    }
    machine.Crash(static_cast<CrashKind>(life % 4));
    Audit(&machine.Store(), committed);
  }
  const examples::Machine::Counts counts = machine.GetCounts();
  AddToCount("syncs", counts.syncs);
  AddToCount("log bytes", counts.log_bytes);
  AddToCount("pages redone", counts.pages_redone);
}

}  // namespace tuff::grading
