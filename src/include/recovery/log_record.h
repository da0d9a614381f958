#pragma once

// What the log holds, and how a record becomes bytes. docs/file-format.md has the bytes.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "recovery/page_change.h"
#include "storage/disk/disk_manager.h"

namespace tuff {

using txn_id_t = uint64_t;
inline constexpr txn_id_t kNoTxn = 0;

/// The numbers are stored in logs.
enum class RecordType : uint8_t {
  kBegin = 1,
  kCommit = 2,
  kAbort = 3,  ///< The transaction will not commit. Its updates may still have to be undone.
  kCheckpoint = 4,
  // Only the engine writes these two.
  kPages = 5,       ///< Changes that belong together, such as a split. They are never undone.
  kAllocation = 6,  ///< The new page count, and the first free page.
  // Only the InPlaceStore writes these three.
  kUpdate = 7,
  kCompensation = 8,  ///< The undoing of an update. It is never undone itself.
  kEnd = 9,           ///< All updates of an aborted transaction have been undone.
};

/// The place of one number in an InPlaceStore.
using cell_id_t = uint32_t;

struct CellUpdate {
  cell_id_t cell = 0;
  int64_t before = 0;
  int64_t after = 0;

  bool operator==(const CellUpdate&) const = default;
};

/// After a crash a record is in the log whole, or not at all. Most types leave most fields empty.
struct LogRecord {
  RecordType type = RecordType::kPages;
  txn_id_t txn = kNoTxn;
  /// The transaction's record before this one. Its kBegin has none.
  lsn_t prev_lsn = kNoLsn;
  /// In a kCompensation: the `prev_lsn` of the update that it undoes.
  lsn_t undo_next_lsn = kNoLsn;
  /// In a kUpdate or kCompensation. Undo needs it.
  CellUpdate update{};
  /// What redo needs. A record of any type may have some, each for a different page.
  std::vector<PageChange> changes{};
  /// Whatever else the writer needs after a crash.
  std::string data{};
  /// The log before this LSN was durable when the record was made. With it, damage to the log can
  /// be told from a crash. It may be left out.
  lsn_t durable_lsn = kNoLsn;

  bool operator==(const LogRecord&) const = default;
};

/// A record's bytes start with a header of this size, which has their number and their checksum.
inline constexpr size_t kRecordHeaderSize = 16;

/// Adds the record's bytes to the end of `*bytes`. They are valid only at `lsn` in that one log.
void EncodeRecord(const LogRecord& record, log_id_t log_id, lsn_t lsn, std::string* bytes);

/// The size of the whole record that starts with these kRecordHeaderSize bytes. Nothing if they
/// cannot start a record at `lsn`. A size does not show that the rest of the record is there.
std::optional<size_t> DecodeRecordSize(std::string_view header, lsn_t lsn);

/// `bytes` are exactly one record's. Nothing if they fail their checksum.
std::optional<LogRecord> DecodeRecord(std::string_view bytes, log_id_t log_id, lsn_t lsn);

/// One line for people, such as "commit txn 7".
std::string ToString(const LogRecord& record);

}  // namespace tuff
