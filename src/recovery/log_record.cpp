#include "recovery/log_record.h"

#include <array>

#include "recovery/checkpoint_record.h"
#include "recovery/packing.h"
#include "storage/page/checksum.h"

namespace tuff {
namespace {

constexpr Field<uint64_t> kRecordChecksum{0};
constexpr Field<uint32_t> kRecordSize{8};
/// The low half of the record's own LSN. Old bytes in a reused block hardly ever pass this test.
constexpr Field<uint32_t> kRecordPlace{12};
static_assert(kRecordPlace.End() == kRecordHeaderSize);

uint64_t ChecksumOfRecord(std::string_view bytes, log_id_t log_id, lsn_t lsn) {
  return Checksum(bytes.substr(kRecordChecksum.End()), log_id ^ lsn);
}

std::string DescribeData(const LogRecord& record) {
  if (record.type == RecordType::kCheckpoint) {
    const CheckpointRecord checkpoint = CheckpointRecord::From(record);
    std::string text = fmt::format(", redo from {}", checkpoint.redo_lsn);
    for (const auto& [txn, entry] : checkpoint.transactions) {
      text += fmt::format(", txn {} at {}", txn, entry.last_lsn);
    }
    return text;
  }
  if (record.type == RecordType::kAllocation) {
    Unpacker fields(record.data);
    const uint64_t page_count = fields.Number();
    return fmt::format(", {} pages, first free {}", page_count, fields.Number());
  }
  return "";
}

}  // namespace

void EncodeRecord(const LogRecord& record, log_id_t log_id, lsn_t lsn, std::string* bytes) {
  const size_t start = bytes->size();
  bytes->append(kRecordHeaderSize, '\0');
  for (const uint64_t number :
       {static_cast<uint64_t>(record.type), record.txn, record.prev_lsn, record.undo_next_lsn,
        record.durable_lsn, uint64_t{record.update.cell},
        static_cast<uint64_t>(record.update.before), static_cast<uint64_t>(record.update.after)}) {
    PackNumber(number, bytes);
  }
  PackString(record.data, bytes);
  for (const PageChange& change : record.changes) {
    PackNumber(change.page_id, bytes);
    PackNumber(change.is_image ? 1 : 0, bytes);
    PackString(change.bytes, bytes);
  }

  char* header = bytes->data() + start;
  const size_t size = bytes->size() - start;
  kRecordSize.Set(header, static_cast<uint32_t>(size));
  kRecordPlace.Set(header, static_cast<uint32_t>(lsn));
  kRecordChecksum.Set(header, ChecksumOfRecord({header, size}, log_id, lsn));
}

std::optional<size_t> DecodeRecordSize(std::string_view header, lsn_t lsn) {
  if (header.size() < kRecordHeaderSize ||
      kRecordPlace.Get(header.data()) != static_cast<uint32_t>(lsn) ||
      kRecordSize.Get(header.data()) <= kRecordHeaderSize) {
    return std::nullopt;
  }
  return kRecordSize.Get(header.data());
}

std::optional<LogRecord> DecodeRecord(std::string_view bytes, log_id_t log_id, lsn_t lsn) {
  if (DecodeRecordSize(bytes, lsn) != bytes.size() ||
      kRecordChecksum.Get(bytes.data()) != ChecksumOfRecord(bytes, log_id, lsn)) {
    return std::nullopt;
  }
  Unpacker fields(bytes.substr(kRecordHeaderSize));
  LogRecord record;
  record.type = fields.Number<RecordType>();
  record.txn = fields.Number();
  record.prev_lsn = fields.Number();
  record.undo_next_lsn = fields.Number();
  record.durable_lsn = fields.Number();
  record.update = {fields.Number<cell_id_t>(), fields.Number<int64_t>(), fields.Number<int64_t>()};
  record.data = fields.String();
  while (!fields.IsAtEnd()) {
    record.changes.push_back(
        {fields.Number<page_id_t>(), fields.Number() != 0, std::string(fields.String())});
  }
  return record;
}

std::string ToString(const LogRecord& record) {
  constexpr std::array kNames = {"unknown", "begin",      "commit", "abort",        "checkpoint",
                                 "pages",   "allocation", "update", "compensation", "end"};
  const auto type = static_cast<size_t>(record.type);
  std::string text = kNames.at(type < kNames.size() ? type : 0);
  if (record.txn != kNoTxn) {
    text += fmt::format(" txn {}", record.txn);
  }
  if (record.prev_lsn != kNoLsn) {
    text += fmt::format(", prev {}", record.prev_lsn);
  }
  if (record.type == RecordType::kCompensation) {
    text += fmt::format(", undo next {}", record.undo_next_lsn);
  }
  if (record.type == RecordType::kUpdate || record.type == RecordType::kCompensation) {
    const CellUpdate& update = record.update;
    text += fmt::format(", cell {} from {} to {}", update.cell, update.before, update.after);
  }
  for (const PageChange& change : record.changes) {
    text += fmt::format(", {} of page {} ({} bytes)", change.is_image ? "image" : "delta",
                        change.page_id, change.bytes.size());
  }
  return text + DescribeData(record);
}

}  // namespace tuff
