#pragma once

#include <map>

#include "grading/extensions/recovery/crash_disk.h"
#include "grading/scripts/script.h"
#include "recovery/log_file.h"
#include "recovery/log_record.h"

namespace tuff::grading {

/// Every log of the tests has this id, as that of an InPlaceStore has.
inline constexpr log_id_t kTestLogId = 1;

/// The test's own list of the records that were appended. It finds out how far each has come by
/// comparing bytes, so it relies on no task.
class Ledger {
 public:
  struct Entry {
    LogRecord record;
    std::string bytes;
  };

  explicit Ledger(const CrashDisk* disk, lsn_t first_lsn = kFirstLsn)
      : disk_(disk), first_lsn_(first_lsn) {}

  const Entry& Add(lsn_t lsn, const LogRecord& record);
  /// Forgets the records that are no longer whole in the file, and all after them.
  void DropLostRecords() { entries_.erase(entries_.lower_bound(WrittenEnd()), entries_.end()); }

  const std::map<lsn_t, Entry>& Entries() const { return entries_; }
  lsn_t End() const;
  /// The LSN of the first record that the system's cache lacks, or else the end.
  lsn_t WrittenEnd() const { return WholeUpTo(false); }
  /// The same for the disk itself.
  lsn_t DurableEnd() const { return WholeUpTo(true); }
  MasterRecord DurableMaster() const;

  /// `missing` is what to say of a record that the file lacks.
  Panel Draw(const char* missing = "in memory") const;

 private:
  std::unique_ptr<LogFile> Inspect(bool only_durable) const;
  lsn_t WholeUpTo(bool only_durable) const;

  const CrashDisk* disk_;
  lsn_t first_lsn_;
  std::map<lsn_t, Entry> entries_;
};

}  // namespace tuff::grading
