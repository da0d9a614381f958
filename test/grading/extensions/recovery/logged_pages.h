#pragma once

// What the suites of wal_rule, redo and checkpoint are written with. There are pages 1 to 3, and
// each change adds a letter to a page: "a", "ab", "abc". Nothing is ever undone. The file starts
// with pages 1 and 2, and page 3 is new.

#include <gtest/gtest.h>

#include "grading/extensions/recovery/budgets.h"
#include "grading/extensions/recovery/crash_disk.h"

namespace tuff::grading::logged_pages {

// None of these has any sizes.
/// It never recovers, so its history ends at a crash.
const Component& Logging();
/// It recovers with Redo, from where SaveAll has put the redo point.
const Component& Redoing();
/// It recovers with ReadLastCheckpoint and Redo.
const Component& Checkpointing();

/// One call of LogChanges. The second page may be left out.
Operation Change(int page, int other_page = 0);
/// The same, but the first page is given to it unchanged.
Operation Touch(int page, int changed_page = 0);
/// A commit flushes the log. While transaction 2 is open, all changes are logged as its own.
Operation Begin(int txn);
Operation Commit(int txn);
/// Both take the whole log.
Operation WriteLog();
Operation FlushLog();
/// Another thread appends a record, just before the next one of LogChanges gets its LSN.
Operation Overtake();
/// Writes the page with WritePageAfterLog, if it is dirty.
Operation Evict(int page);
/// The test writes all pages, syncs, and moves the redo point. Not for Checkpointing().
Operation SaveAll();
/// The numbers 1 to 3 change that page.
enum Meanwhile { kChangeAndEvict1 = 4, kBegin2, kCommit1 };
/// Another thread does `meanwhile` after so many of the checkpoint's calls to its target. The
/// moment before its Append counts as one too.
Operation Checkpoint(int calls = 0, int meanwhile = 0);
Operation Crash(CrashKind kind = CrashKind::kLoseAll);
enum Io { kLogWrite, kLogSync, kPageWrite, kPageSync };
Operation FailNext(Io io);

Script RandomChanges(Choices& choices);
Script RandomCheckpoints(Choices& choices);

// These use logs that no history gives.
void CheckDeltaOnAGoodPage();
void CheckChangesInOtherRecords();
void CheckDeltaOnATornPage();
void CheckFailedPageRead();
void CheckUnreadableCheckpoint();

}  // namespace tuff::grading::logged_pages
