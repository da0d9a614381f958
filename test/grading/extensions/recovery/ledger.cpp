#include "grading/extensions/recovery/ledger.h"

namespace tuff::grading {

const Ledger::Entry& Ledger::Add(lsn_t lsn, const LogRecord& record) {
  Entry& entry = entries_[lsn] = {record, ""};
  EncodeRecord(record, kTestLogId, lsn, &entry.bytes);
  return entry;
}

lsn_t Ledger::End() const {
  const auto last = entries_.rbegin();
  return entries_.empty() ? first_lsn_ : last->first + last->second.bytes.size();
}

MasterRecord Ledger::DurableMaster() const { return Inspect(true)->GetMaster(); }

Panel Ledger::Draw(const char* missing) const {
  constexpr size_t kMostRecords = 24;
  const MasterRecord master = DurableMaster();
  const lsn_t written = WrittenEnd();
  const lsn_t durable = DurableEnd();
  Panel panel{.title = "The log", .is_list = true};
  panel.note = fmt::format("starts at {}, durable before {}", master.start_lsn, durable);
  size_t left = entries_.size();
  for (const auto& [lsn, entry] : entries_) {
    if (left-- > kMostRecords) {
      continue;
    }
    const char* state = lsn < durable ? "durable" : "written";
    state = lsn < written ? state : missing;
    panel.boxes.push_back({fmt::format("LSN {}", lsn),
                           {ToString(entry.record)},
                           {lsn < master.start_lsn ? "given up" : state},
                           lsn == master.checkpoint_lsn ? "master record" : ""});
  }
  return panel;
}

std::unique_ptr<LogFile> Ledger::Inspect(bool only_durable) const {
  return LogFile::Open(disk_->Inspect(/*is_log=*/true, only_durable));
}

lsn_t Ledger::WholeUpTo(bool only_durable) const {
  const std::unique_ptr<LogFile> file = Inspect(only_durable);
  std::string found;
  for (auto at = entries_.lower_bound(file->GetMaster().start_lsn); at != entries_.end(); ++at) {
    found.resize(at->second.bytes.size());
    if (file->Read(at->first, found) != found.size() || found != at->second.bytes) {
      return at->first;
    }
  }
  return End();
}

}  // namespace tuff::grading
