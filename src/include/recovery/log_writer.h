#pragma once

// The log is a list of records, which grows only at its end. A record's *log sequence number* (LSN)
// is the position of its first byte, so later records have higher LSNs. A record takes three steps:
//
//   Append          Write                  Flush
//   in memory  -->  in the system's cache  -->  on the disk
//                   (survives a kill)           (survives a power cut: it is *durable*)
//
// A sync is by far the slowest of these. So one sync serves every thread that is waiting for it,
// which is called *group commit*.

#include <memory>

#include "recovery/log_file.h"
#include "recovery/log_record.h"

namespace tuff {

/// Adds records to a LogFile, with no gaps between them. Any thread may call it at any time.
class LogWriter {
 public:
  /// It writes nothing.
  virtual ~LogWriter() = default;

  /// Returns the record's LSN. Callers hold the latches of pages, so it does no I/O, never waits
  /// for another thread's I/O, and cannot fail.
  virtual lsn_t Append(const LogRecord& record) = 0;

  /// Returns once the file has been given every record whose LSN is at most `lsn`. It does not
  /// sync.
  ///
  /// This and Flush take any number, and do no I/O if the work is done already. They pass on what
  /// the file throws. No record is lost then, and the next call tries again.
  virtual void Write(lsn_t lsn) = 0;
  /// Returns once those records are durable.
  virtual void Flush(lsn_t lsn) = 0;

  /// The LSN that the next record will get.
  virtual lsn_t GetEndLsn() const = 0;
  /// The LSN of the first record that is not known to be durable, or else the end.
  virtual lsn_t GetDurableLsn() const = 0;
};

/// The log in `file` ends at `end_lsn`, and is durable so far. `file` must outlive the writer.
std::unique_ptr<LogWriter> MakeLogWriter(LogFile* file, lsn_t end_lsn);

}  // namespace tuff
