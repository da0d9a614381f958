#pragma once

#include "grading/extensions/recovery/ledger.h"

namespace tuff::grading {

/// A log that a test writes by itself, with no task's help. It counts the reads of it.
struct WrittenLog {
  explicit WrittenLog(uint32_t block_size = 1 << 20)
      : file(LogFile::Create(disk.Open(true), kTestLogId, kFirstLsn, block_size)) {
    disk.Observe([this](const DiskCall& call) {
      if (call.is_log && call.kind == DiskCall::Kind::kRead) {
        ++reads;
        bytes_read += call.size;
        lowest_offset_read = std::min(lowest_offset_read, call.offset);
        end_of_reads = std::max(end_of_reads, call.offset + call.size);
      }
    });
  }

  lsn_t Add(const LogRecord& record) {
    const lsn_t lsn = ledger.End();
    file->Write(lsn, ledger.Add(lsn, record).bytes);
    return lsn;
  }

  /// Adds records of no transaction, each with so many bytes of data.
  void AddFiller(int count, size_t bytes) {
    for (int i = 0; i < count; ++i) {
      Add({.data = std::string(bytes, 'f')});
    }
  }

  CrashDisk disk;
  Ledger ledger{&disk};
  std::unique_ptr<LogFile> file;
  size_t reads = 0;
  size_t bytes_read = 0;
  /// These are offsets in the file, each of which is a little more than its LSN.
  uint64_t lowest_offset_read = UINT64_MAX;
  uint64_t end_of_reads = 0;
};

}  // namespace tuff::grading
