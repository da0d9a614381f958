#pragma once

#include <set>

#include "grading/extensions/recovery/ledger.h"
#include "grading/scripts/run.h"
#include "recovery/log_writer.h"

namespace tuff::grading {

/// What the subjects share that run a history on three pages and a log.
///
/// Before each write and each sync, and after each operation, the schedule may choose a crash. The
/// disk then keeps what that kind of crash leaves, and all I/O throws until the operation has
/// ended. Recovery follows, in which the schedule may choose another crash. Then the script goes
/// on.
class CrashSubject : public Subject {
 public:
  static constexpr page_id_t kPages = 3;

  /// Without `may_crash`, only an operation of the script crashes.
  CrashSubject(bool may_crash, Run* run) : run_(run), may_crash_(may_crash) {}

  static const char* NameOfCrash(int kind);
  /// `call` is a write of the log file.
  static bool IsMasterWrite(const DiskCall& call);

  std::vector<Panel> Draw() final;
  /// There is only one thread.
  bool Ignores(const void* /*object*/) const final { return true; }
  std::string Perform(const Operation& operation) final;
  void Finish() final { ForgetMemory(); }
  void Diagnose(Finding* finding) final;

 protected:
  virtual std::string Do(const Operation& operation) = 0;
  virtual void ForgetMemory() = 0;
  /// Starts again after a crash, and judges what has survived.
  virtual void Recover() = 0;
  /// Null if it is not in memory.
  virtual const char* PageInMemory(page_id_t page_id) const = 0;
  /// What the page holds, in a few words.
  virtual std::string ContentsOf(page_id_t page_id, const char* page) const = 0;
  /// These come just before the record is appended, and before the I/O.
  virtual void BeforeAppend(const LogRecord& /*record*/) {}
  virtual void BeforeWriteOrSync(const DiskCall& /*call*/) {}

  /// Observes the disk from now on.
  void WatchDisk();
  /// The student's writer, whose records go into the ledger too. The log's repair is over then.
  std::unique_ptr<LogWriter> MakeWatchedLog(LogFile* file, lsn_t end_lsn);

  /// Calls the student's code. It throws if there was a crash, even if that code hid it.
  void Call(FunctionRef<void()> call);
  void CrashNow(CrashKind kind);
  /// The next I/O of this kind throws, and the power fails at the end of that operation.
  void FailNext(bool is_log, DiskCall::Kind kind) { fault_ = DiskCall{kind, is_log}; }
  /// Somebody has been told that the record at `lsn` is durable.
  void Promise(lsn_t lsn) { promised_ = lsn; }

  void Expect(bool holds, const char* hint_id, FunctionRef<std::string()> otherwise);
  /// Notes something odd. It fails no test, but gives the hint if a crash later shows harm.
  void Suspect(const char* hint_id) { suspicion_ = suspicion_ != nullptr ? suspicion_ : hint_id; }
  /// Fails with the hint of the first suspicion, or else with this one.
  [[noreturn]] void FailWithHarm(const char* hint_id, std::string summary);
  void Tell(FunctionRef<std::string()> text) { run_->Tell(text); }

  /// The page as a read would find it. Nothing if it is torn or missing.
  std::optional<PageBytes> PageInFile(page_id_t page_id, bool only_durable = false) const;
  static lsn_t LsnOf(const char* page) { return kPageLsnField.Get(page); }

  struct Counts {
    int log_syncs = 0;
    int page_syncs = 0;
    int writes = 0;
    std::multiset<page_id_t> pages_read{};
    std::multiset<page_id_t> pages_written{};
  };

  CrashDisk disk_;
  Ledger ledger_{&disk_};
  /// A subject resets these whenever it likes.
  Counts counts_;
  /// The hint for an exception that the student's code throws now, if there is a better one.
  const char* hint_for_error_ = nullptr;

 private:
  class WatchedLog;

  void Survive(FunctionRef<void()> work);
  void OfferCrash();
  void BeforeIo(const DiskCall& call);
  void AfterIo(const DiskCall& call);
  void CheckWriteAhead(const DiskCall& call);
  void ThrowIfDown() const;

  Run* const run_;
  const bool may_crash_;
  bool is_down_ = false;
  bool is_repairing_ = false;
  int crashes_ = 0;
  lsn_t promised_ = kNoLsn;
  std::optional<DiskCall> fault_;
  bool has_faulted_ = false;
  const char* suspicion_ = nullptr;
  /// A crash that would leave the same as one of these is not offered.
  std::set<std::tuple<CrashKind, int, int, lsn_t>> offered_;
};

}  // namespace tuff::grading
