#pragma once

// What the suite of log_writer is written with. Records are numbered from 1, in the order in which
// their Append returns.

#include <gtest/gtest.h>

#include "grading/scripts/check_script.h"

namespace tuff::grading::writers {

/// Its one size is how many bytes the log has already. A call may wait for any other.
const Component& Writer();
/// The same, but Append must not wait for I/O, and one sync must serve all that it can.
const Component& GroupWriter();

/// Which number Write or Flush is given.
enum Aim { kAtRecord, kJustBelow, kFarBeyond };

/// The record has so many tens of bytes of data.
Operation Append(int tens = 0);
Operation Write(int record, Aim aim = kAtRecord);
Operation Flush(int record, Aim aim = kAtRecord);
/// These append a record, and then flush or write that one.
Operation Commit();
Operation Post();
/// Calls GetEndLsn and GetDurableLsn.
Operation Ask();
/// The file's next write, or its next sync, throws kIo.
Operation FailWrite();
Operation FailSync();

Script RandomCalls(Choices& choices);
Script RandomThreads(Choices& choices);

}  // namespace tuff::grading::writers
