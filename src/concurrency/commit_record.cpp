#include "concurrency/commit_record.h"

#include "common/bytes.h"

namespace tuff {
namespace {

constexpr Field<stamp_t> kNextStamp{0};
constexpr Field<uint64_t> kRecordFlags{8};
constexpr uint64_t kMayHaveLostPages = 1;
constexpr size_t kRangesStart = kRecordFlags.End();

}  // namespace

CommitRecord CommitRecord::Decode(std::string_view bytes) {
  CommitRecord record;
  if (bytes.size() >= kRangesStart) {
    record.next_stamp = kNextStamp.Get(bytes.data());
    record.may_have_lost_pages = (kRecordFlags.Get(bytes.data()) & kMayHaveLostPages) != 0;
  }
  for (size_t at = kRangesStart; at + sizeof(StampRange) <= bytes.size();
       at += sizeof(StampRange)) {
    record.undone.Add(Load<StampRange>(&bytes[at]));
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

}  // namespace tuff
