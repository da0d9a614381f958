#include "recovery/store_recovery.h"

#include <algorithm>

#include "common/error.h"
#include "recovery/checkpoint.h"
#include "recovery/log_reader.h"
#include "recovery/packing.h"
#include "recovery/redo.h"

namespace tuff {
namespace {

FileHeader DecodeHeader(std::string_view bytes) {
  Unpacker fields(bytes);
  return {fields.Number<page_id_t>(), fields.Number<page_id_t>(), std::string(fields.String())};
}

/// Whether a record beyond the log's end says that the log was durable there. Then it was no crash
/// that broke it. Records cannot be followed past the break, so every position is tried.
bool WasDurableAt(const LogFile& log, lsn_t end_lsn) {
  constexpr size_t kStep = 512;
  std::string buffer(kStep + kRecordHeaderSize, '\0');
  for (lsn_t start = end_lsn; start < log.GetReservedEnd(); start += kStep) {
    const std::string_view window(buffer.data(), log.Read(start, buffer));
    for (size_t at = 0; at < std::min(kStep, window.size()); ++at) {
      if (DecodeRecordSize(window.substr(at), start + at)) {
        const std::optional<LogRecord> later = ReadRecord(log, start + at);
        if (later && later->durable_lsn > end_lsn) {
          return true;
        }
      }
    }
  }
  return false;
}

}  // namespace

std::string LogPathOf(FileSystem* files, const std::string& path) {
  return files->Resolve(path) + "-wal";
}

std::string EncodeHeader(const FileHeader& header) {
  std::string bytes;
  PackNumber(header.page_count, &bytes);
  PackNumber(header.first_free_page, &bytes);
  PackString(header.commit_record, &bytes);
  return bytes;
}

RecoveredStore RecoverStore(const LogFile& log, const DiskManager& disk) {
  const CheckpointRecord checkpoint = ReadLastCheckpoint(log);
  RedoResult redone = Redo(log, checkpoint.redo_lsn, disk);
  if (redone.end_lsn <= log.GetMaster().checkpoint_lsn || WasDurableAt(log, redone.end_lsn)) {
    throw Error(ErrorCode::kCorruption,
                "{} is damaged: the record at LSN {} is unreadable, and others follow it",
                log.GetPath(), redone.end_lsn);
  }

  const FileHeader at_redo_point = DecodeHeader(checkpoint.data);
  FileHeader header = at_redo_point;
  page_id_t fewest_pages = header.page_count;
  PageImages& pages = redone.pages;
  ScanLog(log, checkpoint.redo_lsn, [&](lsn_t /*lsn*/, const LogRecord& record) {
    if (record.type == RecordType::kAllocation) {
      header = DecodeHeader(record.data);
      fewest_pages = std::min(fewest_pages, header.page_count);
    }
    for (const PageChange& change : record.changes) {
      if (const auto [page, is_new] = pages.try_emplace(change.page_id); is_new) {
        disk.ReadPage(change.page_id, page->second.data());
      }
    }
  });
  header.commit_record = at_redo_point.commit_record;
  header.next_lsn = redone.end_lsn;

  // A new page is blank if the log has its allocation and nothing more.
  for (page_id_t page_id = fewest_pages; page_id < header.page_count; ++page_id) {
    pages.try_emplace(page_id);
  }
  pages.erase(pages.lower_bound(header.page_count), pages.end());
  for (uint64_t page = std::max<uint64_t>(disk.SizeInPages(), 1); page < header.page_count;
       ++page) {
    if (!pages.contains(static_cast<page_id_t>(page))) {
      throw Error(ErrorCode::kCorruption, "{} is truncated: page {} is missing", disk.GetPath(),
                  page);
    }
  }
  return {std::move(header), std::move(pages), checkpoint.redo_lsn};
}

std::unique_ptr<LogFile> OpenNeededLog(FileSystem* files, const DiskManager& disk, Access access) {
  const std::optional<log_id_t> log_id = disk.ReadLogId();
  if (log_id == kNoLog) {
    return nullptr;
  }
  const std::string path = LogPathOf(files, disk.GetPath());
  std::unique_ptr<File> file = files->OpenIfPresent(path, access);
  const bool is_present = file != nullptr;
  std::unique_ptr<LogFile> log = is_present ? LogFile::Open(std::move(file)) : nullptr;
  const bool is_usable = log != nullptr && log->GetMaster().checkpoint_lsn != kNoLsn;
  if (is_usable && (!log_id || log_id == log->GetId())) {
    return log;
  }
  if (!log_id) {
    return nullptr;  // No crash explains the file's header, and reading it will say what is wrong.
  }
  const char* fault = is_usable ? "belongs to another database or an earlier time" : "is damaged";
  throw Error(ErrorCode::kCorruption,
              "{} was not closed, so its latest commits are in {}, and that file {}",
              disk.GetPath(), path, is_present ? fault : "is missing");
}

void PrintLog(FileSystem* files, const std::string& path, std::ostream* out) {
  const std::string log_path = LogPathOf(files, path);
  std::unique_ptr<File> file = files->OpenIfPresent(log_path, Access::kReadOnly);
  if (file == nullptr) {
    throw Error(
        ErrorCode::kIo,
        "{} has no log: there is one only from the first write until the database is closed", path);
  }
  const std::unique_ptr<LogFile> log = LogFile::Open(std::move(file));
  if (log == nullptr) {
    throw Error(ErrorCode::kCorruption, "{} is damaged, or is no log of format version {}",
                log_path, kFormatVersion);
  }
  *out << fmt::format("{:>10}  record\n", "LSN");
  const lsn_t end =
      ScanLog(*log, log->GetMaster().start_lsn, [&](lsn_t lsn, const LogRecord& record) {
        *out << fmt::format("{:>10}  {}\n", lsn, ToString(record));
      });
  *out << fmt::format("{:>10}  the log ends here\n", end);
}

}  // namespace tuff
