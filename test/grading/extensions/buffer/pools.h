#pragma once

// What the suites of the buffer pool are written with. The pool gets a store and a replacer of the
// test's own. The store starts with pages 1 to 5, and each page holds a counter. The replacer picks
// the evictable frame that was used least recently.

#include <gtest/gtest.h>

#include "grading/harness/scenario.h"
#include "grading/scripts/check_script.h"

namespace tuff::grading::pools {

/// Its one size is the number of frames. A thread may wait for the I/O of any other.
const Component& Pool();
/// The same, but a call may wait only for the I/O of a page that it needs.
const Component& ParallelPool();

// Each of these fetches a page, latches it, uses it, and lets it go.
Operation Read(int page);
Operation Change(int page);
/// Fetches the higher page `other` too, before it lets go of the first.
Operation ChangeAndFetch(int page, int other);
/// The new pages are 6, 7 and 8.
Operation Create(int page);

Operation Flush(int page);
Operation FlushAll();

/// Makes the store throw kIo at its next read or write of the page.
Operation FailRead(int page);
Operation FailWrite(int page);

// These two are not for threads.
/// Fetches a page and keeps the pin.
Operation Pin(int page);
Operation Unpin(int page);

enum class Faults { kNone, kSome };

Script RandomSequence(Choices& choices, Faults faults);
Script RandomThreads(Choices& choices, Faults faults);

/// Fails if a call takes much more work in a large pool than in a small one.
void CheckCostOfCalls();

}  // namespace tuff::grading::pools
