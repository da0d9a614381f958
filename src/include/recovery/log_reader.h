#pragma once

// Nothing in the file says where the log ends. A power cut may keep any part of the writes since
// the last sync, so the end can look like this:
//
//   | record | record | half a record | zeros | record | old bytes ...
//                     ^ the log ends here
//
// The log ends before the first record that is not whole. A whole record after that does not count,
// since it may depend on one that was lost. Nobody was told that it is durable.

#include <optional>

#include "common/function_ref.h"
#include "recovery/log_file.h"
#include "recovery/log_record.h"

namespace tuff {

/// The record at `lsn`, or nothing if no whole record starts there. Whatever its header claims,
/// this takes little more memory than the file has bytes.
std::optional<LogRecord> ReadRecord(const LogFile& file, lsn_t lsn);

using RecordVisitor = FunctionRef<void(lsn_t, const LogRecord&)>;

/// Visits the record at `first_lsn` and all that follow, in order. Returns the LSN at which the log
/// ends. It reads the file in large pieces, and never holds all of a long log in memory.
lsn_t ScanLog(const LogFile& file, lsn_t first_lsn, RecordVisitor visit);

}  // namespace tuff
