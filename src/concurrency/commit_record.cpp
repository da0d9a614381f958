#include "concurrency/commit_record.h"

#include <algorithm>

#include "common/bytes.h"

namespace tuff {
namespace {

constexpr Field<stamp_t> kNextStamp{0};
constexpr Field<uint64_t> kRecordFlags{8};
constexpr uint64_t kMayHaveLostPages = 1;
constexpr size_t kRangesStart = kRecordFlags.End();

void DecodeRanges(std::string_view bytes, StampSet* set) {
  for (; bytes.size() >= sizeof(StampRange); bytes.remove_prefix(sizeof(StampRange))) {
    set->Add(Load<StampRange>(bytes.data()));
  }
}

}  // namespace

CommitRecord CommitRecord::Decode(std::string_view bytes) {
  CommitRecord record;
  if (bytes.size() >= kRangesStart) {
    record.next_stamp = kNextStamp.Get(bytes.data());
    record.may_have_lost_pages = (kRecordFlags.Get(bytes.data()) & kMayHaveLostPages) != 0;
    DecodeRanges(bytes.substr(kRangesStart), &record.undone);
  }
  return record;
}

std::string CommitRecord::Encode() const {
  std::string bytes(kRangesStart + undone.Ranges().size() * sizeof(StampRange), '\0');
  kNextStamp.Set(bytes.data(), next_stamp);
  kRecordFlags.Set(bytes.data(), may_have_lost_pages ? kMayHaveLostPages : 0);
  size_t at = kRangesStart;
  for (const StampRange& range : undone.Ranges()) {
    Store(&bytes[at], range);
    at += sizeof(StampRange);
  }
  return bytes;
}

std::string CommitRecord::EncodeUndoneStatements(stamp_t first, const StampSet& undone) {
  std::string bytes;
  const StampRange own = AllStampsFrom(first);
  for (const StampRange& range : undone.Ranges()) {
    const StampRange shared{std::max(range.begin, own.begin), std::min(range.end, own.end)};
    if (shared.begin < shared.end) {
      bytes += BytesOf(shared);
    }
  }
  return bytes;
}

void CommitRecord::Replay(const LogRecord& record) {
  const StampRange stamps = AllStampsFrom(record.txn * kStampsPerTransaction);
  if (record.type == RecordType::kBegin || record.type == RecordType::kAbort) {
    next_stamp = std::max(next_stamp, stamps.end);
    undone.Add(stamps);
  } else if (record.type == RecordType::kCommit) {
    undone.Remove(stamps);
    DecodeRanges(record.data, &undone);
  }
}

}  // namespace tuff
