#include "recovery/log_writer.h"

#include <string>
#include <utility>

#include "sync/condition_variable.h"
#include "sync/mutex.h"

namespace tuff {
namespace {

/// A writer with group commit. The log has three parts:
///
///   | durable | written | in memory |
///             ^ durable_lsn_        ^ end_lsn_
///                       ^ written_lsn_
///
/// One thread at a time, the *leader*, does I/O on behalf of all. It drops the mutex for that, so
/// the others can go on appending.
class GroupCommitWriter final : public LogWriter {
 public:
  GroupCommitWriter(LogFile* file, lsn_t end_lsn)
      : file_(file), durable_lsn_(end_lsn), written_lsn_(end_lsn), end_lsn_(end_lsn) {}

  lsn_t Append(const LogRecord& record) override {
    const std::lock_guard lock(mutex_);
    const lsn_t lsn = end_lsn_;
    const size_t old_size = pending_.size();
    EncodeRecord(record, file_->GetId(), lsn, &pending_);
    end_lsn_ += pending_.size() - old_size;
    return lsn;
  }

  void Write(lsn_t lsn) override { Advance(lsn, Goal::kWritten); }
  void Flush(lsn_t lsn) override { Advance(lsn, Goal::kDurable); }

  lsn_t GetEndLsn() const override {
    const std::lock_guard lock(mutex_);
    return end_lsn_;
  }

  lsn_t GetDurableLsn() const override {
    const std::lock_guard lock(mutex_);
    return durable_lsn_;
  }

 private:
  enum class Goal { kWritten, kDurable };
  using Lock = std::unique_lock<Mutex>;

  /// Returns once all records up to `lsn` have reached the goal, through us or another leader.
  void Advance(lsn_t lsn, Goal goal) {
    Lock lock(mutex_);
    // The first byte that the caller does not need. This form cannot overflow.
    const lsn_t needed = lsn < end_lsn_ ? lsn + 1 : end_lsn_;
    const lsn_t& reached = goal == Goal::kDurable ? durable_lsn_ : written_lsn_;
    while (has_leader_ && reached < needed) {
      leader_done_.Wait(lock);
    }
    if (reached >= needed) {
      return;
    }

    has_leader_ = true;
    try {
      WritePending(lock);
      if (goal == Goal::kDurable) {
        SyncWritten(lock);
      }
    } catch (...) {
      StepDown();  // A waiting thread takes over, and tries for itself.
      throw;
    }
    StepDown();
  }

  /// Writes all that is in memory. The lock is held again when this returns or throws.
  void WritePending(Lock& lock) {
    if (pending_.empty()) {
      return;
    }
    const std::string batch = std::exchange(pending_, {});
    const lsn_t batch_lsn = written_lsn_;
    lock.unlock();
    try {
      file_->Write(batch_lsn, batch);
    } catch (...) {
      lock.lock();
      pending_.insert(0, batch);  // In front of what was appended meanwhile.
      throw;
    }
    lock.lock();
    written_lsn_ += batch.size();
  }

  /// Syncs all that is written. The lock is held again when this returns or throws.
  void SyncWritten(Lock& lock) {
    const lsn_t covered = written_lsn_;
    lock.unlock();
    try {
      file_->Sync();
    } catch (...) {
      lock.lock();
      throw;
    }
    lock.lock();
    durable_lsn_ = covered;
  }

  /// Requires `mutex_`. Wakes everyone, since one sync may have served them all.
  void StepDown() {
    has_leader_ = false;
    leader_done_.NotifyAll();
  }

  LogFile* const file_;

  /// Guards the rest. It is never held during I/O.
  mutable Mutex mutex_;
  ConditionVariable leader_done_;
  bool has_leader_ = false;
  std::string pending_;  // The records that no leader has taken yet.
  lsn_t durable_lsn_;
  lsn_t written_lsn_;
  lsn_t end_lsn_;
};

}  // namespace

std::unique_ptr<LogWriter> MakeLogWriter(LogFile* file, lsn_t end_lsn) {
  return std::make_unique<GroupCommitWriter>(file, end_lsn);
}

}  // namespace tuff
