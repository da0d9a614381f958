#pragma once

// What the engine reads back from its log. Nothing here writes, so a crash cannot harm it.

#include <memory>
#include <optional>
#include <ostream>
#include <string>

#include "recovery/page_file.h"

namespace tuff {

/// `path` is that of an existing database file. Links are followed.
std::string LogPathOf(FileSystem* files, const std::string& path);

/// The `data` of a kAllocation record, which has no commit record, or of the engine's checkpoint.
std::string EncodeHeader(const FileHeader& header);

struct RecoveredStore {
  /// Its pages are as of the log's end, and its commit record is as of the checkpoint.
  FileHeader header;
  /// Every page that the log has changed since the redo point. Even if the file seems to have one,
  /// it must be written again: after a failed sync it may be only in the system's cache.
  PageImages pages;
  lsn_t redo_lsn;
};

/// Throws kCorruption if the log is damaged, or the file lacks a page that the log cannot supply.
RecoveredStore RecoverStore(const LogFile& log, const DiskManager& disk);

/// The log without which `disk` is not whole, or null if it needs none. Throws kCorruption if that
/// log is missing or unusable.
std::unique_ptr<LogFile> OpenNeededLog(FileSystem* files, const DiskManager& disk, Access access);

/// Prints a line for each record in the log of the database at `path`. It takes no lock, so the
/// database may be open. Throws kIo if there is no log, and kCorruption if it is unreadable.
void PrintLog(FileSystem* files, const std::string& path, std::ostream* out);

}  // namespace tuff
