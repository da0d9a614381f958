#include "recovery/log_writer.h"

#include <algorithm>
#include <string>

#include "sync/condition_variable.h"
#include "sync/mutex.h"

namespace tuff {

// BEGIN SOLUTION(log_writer)
namespace {

/// One thread at a time is the *leader*, and does the I/O for all records that have been appended.
/// The others wait. Records that arrive meanwhile form the group of the next leader.
class GroupCommitWriter final : public LogWriter {
 public:
  GroupCommitWriter(LogFile* file, lsn_t end_lsn)
      : file_(file), end_lsn_(end_lsn), written_lsn_(end_lsn), durable_lsn_(end_lsn) {}

  lsn_t Append(const LogRecord& record) override {
    const std::lock_guard lock(mutex_);
    const lsn_t lsn = end_lsn_;
    const size_t old_size = buffer_.size();
    EncodeRecord(record, file_->GetId(), lsn, &buffer_);
    end_lsn_ += buffer_.size() - old_size;
    return lsn;
  }

  void Write(lsn_t lsn) override { Reach(lsn, /*sync=*/false); }
  void Flush(lsn_t lsn) override { Reach(lsn, /*sync=*/true); }

  lsn_t GetEndLsn() const override {
    const std::lock_guard lock(mutex_);
    return end_lsn_;
  }

  lsn_t GetDurableLsn() const override {
    const std::lock_guard lock(mutex_);
    return durable_lsn_;
  }

 private:
  void Reach(lsn_t lsn, bool sync) {
    std::unique_lock lock(mutex_);
    const lsn_t last_byte = std::min(lsn, end_lsn_ - 1);
    while ((sync ? durable_lsn_ : written_lsn_) <= last_byte) {
      if (has_leader_) {
        leader_done_.Wait(lock);
      } else {
        Lead(lock, sync);
      }
    }
  }

  void Lead(std::unique_lock<Mutex>& lock, bool sync) {
    has_leader_ = true;
    group_ += buffer_;
    buffer_.clear();
    const lsn_t group_start = written_lsn_;
    const lsn_t group_end = end_lsn_;
    lock.unlock();

    try {
      file_->Write(group_start, group_);
      if (sync) {
        file_->Sync();
      }
    } catch (...) {
      StepDown(lock);  // The group stays, for the next leader.
      throw;
    }

    StepDown(lock);
    group_.clear();
    written_lsn_ = group_end;
    if (sync) {
      durable_lsn_ = group_end;
    }
  }

  void StepDown(std::unique_lock<Mutex>& lock) {
    lock.lock();
    has_leader_ = false;
    leader_done_.NotifyAll();
  }

  LogFile* const file_;
  std::string group_;  // The bytes from `written_lsn_` on. Only the leader uses them.

  /// Guards the rest. It is never held during I/O.
  mutable Mutex mutex_;
  ConditionVariable leader_done_;
  bool has_leader_ = false;
  std::string buffer_;  // The bytes between the group and `end_lsn_`.
  lsn_t end_lsn_;
  lsn_t written_lsn_;
  lsn_t durable_lsn_;
};

}  // namespace
// END SOLUTION

std::unique_ptr<LogWriter> MakeLogWriter(LogFile* file, lsn_t end_lsn) {
  // BEGIN SOLUTION(log_writer)
  return std::make_unique<GroupCommitWriter>(file, end_lsn);
  // END SOLUTION
}

}  // namespace tuff
