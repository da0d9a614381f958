#pragma once

// What the suite of undo is written with. It runs an InPlaceStore of three pages on all six tasks.
// The cells 0 to 3 are on page 1, 4 to 7 on page 2, and 8 to 11 on page 3. Each write has a new
// value.
//
// The script has three clients, 1 to 3. Each has at most one transaction at a time, which its first
// write begins. An operation on a cell that another client has locked is skipped.

#include <gtest/gtest.h>

#include "grading/extensions/recovery/budgets.h"
#include "grading/extensions/recovery/crash_disk.h"

namespace tuff::grading::stores {

/// Its one size is how many pages may be dirty at once. It crashes only where the script says so.
const Component& Store();
/// The same, but the schedule may choose a crash at any write or sync.
const Component& CrashingStore();

Operation Begin(int client);
Operation Write(int client, int cell);
Operation Commit(int client);
Operation Abort(int client);
Operation Evict(int page);
Operation FlushLog();
/// What the client does after the checkpoint has listed the transactions, and before it logs them.
enum Meanwhile { kNothing, kWrites, kCommits, kAborts };
Operation Checkpoint(int client = 0, Meanwhile meanwhile = kNothing);
/// Writes the log, and calls AnalyzeLog as if there had been a kill.
Operation Analyze();
Operation Crash(CrashKind kind = CrashKind::kLoseAll);

Script RandomHistory(Choices& choices);

// These use logs that no small history gives.
void CheckReadsOfAnalysis();
void CheckReadsOfUndo();
void CheckUnreadableUpdate();

}  // namespace tuff::grading::stores
