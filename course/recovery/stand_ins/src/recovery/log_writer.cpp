// A stand-in for task log_writer of the assignment `recovery`. It has no buffer and no groups. Each
// record goes to the file at once, and everyone waits for every sync. After one failure it takes no
// more records.

#include "recovery/log_writer.h"

#include <exception>
#include <mutex>

namespace tuff {
namespace stand_in {

class StraightToTheFile final : public LogWriter {
 public:
  StraightToTheFile(LogFile* file, lsn_t end) : file_(file), end_(end), synced_(end) {}

  lsn_t Append(const LogRecord& record) override {
    const std::lock_guard everything(mutex_);
    const std::string bytes = BytesAtEnd(record);
    try {
      if (!failure_) {
        file_->Write(end_, bytes);
      }
    } catch (const std::exception&) {
      failure_ = std::current_exception();
    }
    return (end_ += bytes.size()) - bytes.size();
  }

  void Write(lsn_t /*lsn*/) override { Settle(false); }
  void Flush(lsn_t /*lsn*/) override { Settle(true); }

  lsn_t GetEndLsn() const override { return Get(end_); }
  lsn_t GetDurableLsn() const override { return Get(synced_); }

 private:
  std::string BytesAtEnd(const LogRecord& record) const {
    std::string bytes;
    EncodeRecord(record, file_->GetId(), end_, &bytes);
    return bytes;
  }

  lsn_t Get(const lsn_t& member) const {
    const std::lock_guard everything(mutex_);
    return member;
  }

  void Settle(bool syncs) {
    const std::lock_guard everything(mutex_);
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (syncs && synced_ != end_) {
      file_->Sync();
      synced_ = end_;
    }
  }

  mutable std::mutex mutex_;
  LogFile* file_;
  lsn_t end_;
  lsn_t synced_;
  std::exception_ptr failure_;
};

}  // namespace stand_in

std::unique_ptr<LogWriter> MakeLogWriter(LogFile* file, lsn_t end_lsn) {
  return std::make_unique<stand_in::StraightToTheFile>(file, end_lsn);
}

}  // namespace tuff
