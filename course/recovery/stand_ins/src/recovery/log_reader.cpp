// A stand-in for task log_reader of the assignment `recovery`. It takes all the rest of the file
// into memory, even for one record. It does not look at headers, but tries every length in turn.

#include "recovery/log_reader.h"

#include <algorithm>

namespace tuff {
namespace stand_in {

lsn_t TryEveryLength(const LogFile& file, lsn_t from, size_t most_records, RecordVisitor visit) {
  std::string rest(std::max(file.GetReservedEnd(), from) - from, '\0');
  rest.resize(file.Read(from, rest));
  size_t start = 0;
  for (size_t end = 1; end <= rest.size() && most_records > 0; ++end) {
    if (const auto found = DecodeRecord({&rest[start], end - start}, file.GetId(), from + start)) {
      visit(from + start, *found);
      start = end;
      --most_records;
    }
  }
  return from + start;
}

}  // namespace stand_in

std::optional<LogRecord> ReadRecord(const LogFile& file, lsn_t lsn) {
  std::optional<LogRecord> first;
  stand_in::TryEveryLength(file, lsn, 1, [&](lsn_t /*at*/, const LogRecord& one) { first = one; });
  return first;
}

lsn_t ScanLog(const LogFile& file, lsn_t first_lsn, RecordVisitor visit) {
  return stand_in::TryEveryLength(file, first_lsn, SIZE_MAX, visit);
}

}  // namespace tuff
