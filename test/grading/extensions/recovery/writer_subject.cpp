#include <array>

#include "grading/extensions/recovery/ledger.h"
#include "grading/extensions/recovery/writers.h"
#include "grading/scripts/run.h"
#include "recovery/log_writer.h"

namespace tuff::grading::writers {
namespace {

enum Kind { kAppend, kWrite, kFlush, kCommit, kPost, kAsk, kFailWrite, kFailSync, kKinds };

constexpr uint32_t kBlockSize = 2048;
constexpr size_t kMostBytesBesideData = 40;

class WriterSubject final : public Subject {
 public:
  WriterSubject(int old_bytes, bool is_strict, Run* run)
      : first_lsn_(kFirstLsn + old_bytes), is_strict_(is_strict), run_(run) {}

  void Prepare(const Script& script) override {
    has_threads_ = !script.threads.empty();
    Survey(script.before);
    for (const Operations& operations : script.threads) {
      Survey(operations);
    }
  }

  std::string Setting() const override {
    return fmt::format("A writer for a log that ends at LSN {}.", first_lsn_);
  }

  std::string Describe(const Operation& operation) const override {
    if (operation.kind == kWrite || operation.kind == kFlush) {
      constexpr std::array kAims = {"{} record {}", "{} just below record {}",
                                    "{} the largest LSN"};
      return fmt::format(fmt::runtime(kAims.at(operation.b % kAims.size())),
                         operation.kind == kWrite ? "Write" : "Flush", operation.a);
    }
    constexpr std::array kNames = {"Append",
                                   "",
                                   "",
                                   "Append and flush",
                                   "Append and write",
                                   "Ask for both LSNs",
                                   "The next write will fail",
                                   "The next sync will fail"};
    return operation.kind == kAppend && operation.a > 0
               ? fmt::format("Append {} bytes of data", operation.a * 10)
               : kNames.at(operation.kind);
  }

  std::vector<Panel> Draw() override { return {ledger_.Draw("not in the file")}; }

  bool Ignores(const void* object) const override {
    return !std::less()(object, static_cast<const void*>(file_.get())) &&
           std::less()(object, static_cast<const void*>(file_.get() + 1));
  }

  void Start() override {
    file_ = LogFile::Create(disk_.Open(true), kTestLogId, first_lsn_, kBlockSize);
    file_->Reserve(first_lsn_ + room_);
    file_->Sync();
    disk_.Observe([this](const DiskCall& call) { BeforeIo(call); },
                  [this](const DiskCall& call) { AfterIo(call); });
    writer_ = run_->Watch([&] { return MakeLogWriter(file_.get(), first_lsn_); });
    Expect(writer_ != nullptr, "no_writer", "MakeLogWriter returns null");
  }

  std::string Perform(const Operation& operation) override {
    switch (operation.kind) {
      case kAppend: {
        const lsn_t lsn = DoAppend(operation.a);
        return fmt::format("record {}, at LSN {}", appended_.size(), lsn);
      }
      case kCommit:
      case kPost: {
        const lsn_t lsn = DoAppend(0);
        run_->Tell([&] { return fmt::format("gets LSN {}", lsn); });
        return Reach(lsn, operation.kind == kCommit);
      }
      case kWrite:
      case kFlush:
        return ReachRecord(operation);
      case kAsk:
        return DoAsk();
      default:
        (operation.kind == kFailWrite ? fails_write_ : fails_sync_) = true;
        return "";
    }
  }

  /// The first flush may use up a failure that is still to come.
  Operations Closing() const override {
    return has_threads_ || has_failed_ ? Operations(2, Flush(0, kFarBeyond)) : Operations();
  }

  void Finish() override {
    lsn_t expected = first_lsn_;
    for (const auto& [lsn, entry] : ledger_.Entries()) {
      Expect(lsn == expected, "append_not_atomic",
             fmt::format("a record has LSN {}, but those before it end at {}", lsn, expected));
      expected += entry.bytes.size();
    }
    Begin(Call::kNone);
    run_->Watch([&] { writer_.reset(); });
  }

  void OnWaitForIo(int thread) override {
    if (is_strict_ && calls_[thread].kind == Call::kQuick) {
      run_->Blame(thread,
                  Finding({"append_waits_for_io"},
                          fmt::format("{} needs no I/O, but waits for that of another thread",
                                      Run::NameOfThread(thread))));
    }
  }

  void Diagnose(Finding* finding) override {
    const std::string& hint_id = finding->diagnosis.hint_id;
    const bool is_stuck = hint_id == "lost_wake_up" || hint_id == "livelock";
    if (is_stuck && has_failed_) {
      finding->diagnosis = {"failure_blocks_writer"};
    } else if (is_stuck && run_->CurrentThread() == 0 && calls_[0].lsn >= ledger_.End()) {
      finding->diagnosis = {"lsn_beyond_the_end"};
    }
  }

 private:
  /// What a thread has asked of the writer.
  struct Call {
    enum Kind { kNone, kQuick, kWriting, kFlushing };

    Kind kind = kNone;
    lsn_t lsn = kNoLsn;
    /// So many records had been appended when the call began.
    size_t earlier_records = 0;
    bool was_done = false;
    bool has_failed = false;
  };

  void Survey(const Operations& operations) {
    for (const Operation& operation : operations) {
      room_ += kMostBytesBesideData + (operation.kind == kAppend ? operation.a * 10 : 0);
    }
  }

  void Expect(bool holds, const char* hint_id, std::string_view otherwise) {
    if (!holds) {
      run_->Fail(hint_id, std::string(otherwise));
    }
  }

  Call& Begin(Call::Kind kind, lsn_t lsn = kNoLsn) {
    return calls_[run_->CurrentThread()] = {kind, lsn, appended_.size()};
  }

  /// The first of `count` records that lies at or after `end`, and at or before `lsn`.
  std::optional<lsn_t> FirstMissing(lsn_t end, lsn_t lsn, size_t count) const {
    std::optional<lsn_t> first;
    for (const lsn_t record : std::span(appended_).first(count)) {
      if (end <= record && record <= lsn) {
        first = std::min(record, first.value_or(record));
      }
    }
    return first;
  }

  lsn_t DoAppend(int tens) {
    const LogRecord record{.type = RecordType::kCommit,
                           .txn = ++last_txn_,
                           .data = std::string(static_cast<size_t>(tens) * 10, 'd')};
    const lsn_t expected = ledger_.End();
    Begin(Call::kQuick);
    const lsn_t lsn = run_->Watch([&] { return writer_->Append(record); });
    if (run_->CurrentThread() == 0) {
      Expect(lsn == expected, "wrong_lsn",
             fmt::format("Append returns {}, but the log ended at {}", lsn, expected));
    }
    Expect(!ledger_.Entries().contains(lsn), "append_not_atomic",
           fmt::format("two records get LSN {}", lsn));
    ledger_.Add(lsn, record);
    appended_.push_back(lsn);
    return lsn;
  }

  std::string ReachRecord(const Operation& operation) {
    const bool syncs = operation.kind == kFlush;
    const int aim = operation.b % 3;
    if (aim == kFarBeyond) {
      return Reach(~lsn_t{0}, syncs);
    }
    if (operation.a < 1 || static_cast<size_t>(operation.a) > appended_.size()) {
      return "skipped";
    }
    return Reach(appended_[operation.a - 1] - (aim == kJustBelow ? 1 : 0), syncs);
  }

  std::string Reach(lsn_t lsn, bool syncs) {
    Call& call = Begin(syncs ? Call::kFlushing : Call::kWriting, lsn);
    const auto missing = [&] {
      return FirstMissing(syncs ? ledger_.DurableEnd() : ledger_.WrittenEnd(), lsn,
                          call.earlier_records);
    };
    // Beyond the end, the call may also take on records that other threads add meanwhile.
    call.was_done = !missing() && (lsn < ledger_.End() || run_->CurrentThread() == 0);
    try {
      run_->Watch([&] { syncs ? writer_->Flush(lsn) : writer_->Write(lsn); });
    } catch (const Error& error) {
      if (error.GetCode() != ErrorCode::kIo) {
        throw;
      }
      Expect(call.has_failed || file_->HasFailed(), "log_error_shared",
             "the call throws, although none of its own I/O has failed");
      return "throws kIo";
    }
    Expect(!call.has_failed, "log_error_swallowed", "the file threw, but the call returns");
    if (const std::optional<lsn_t> record = missing()) {
      run_->Fail(HintForMissing(*record, call),
                 fmt::format("{} returns, but a {} would lose the record at LSN {}",
                             syncs ? "Flush" : "Write", syncs ? "power cut" : "kill", *record));
    }
    if (syncs && lsn < ledger_.End()) {
      promised_ = std::max(promised_, lsn);
    }
    return "";
  }

  const char* HintForMissing(lsn_t record, const Call& call) const {
    const bool is_written = record < ledger_.WrittenEnd();
    if (has_failed_) {
      return "failure_loses_records";
    }
    if (has_threads_) {
      return "returns_before_its_group";
    }
    if (is_written) {
      return "not_synced";
    }
    if (bytes_written_ >= ledger_.WrittenEnd() - first_lsn_ + 1) {
      return "wrong_bytes_in_log";
    }
    return record == call.lsn ? "last_record_left_out" : "records_not_written";
  }

  std::string DoAsk() {
    const lsn_t least_end = ledger_.End();
    const lsn_t promised = promised_;
    Begin(Call::kQuick);
    const lsn_t end = run_->Watch([&] { return writer_->GetEndLsn(); });
    const lsn_t durable = run_->Watch([&] { return writer_->GetDurableLsn(); });
    const bool is_alone = run_->CurrentThread() == 0;
    Expect(is_alone ? end == least_end : end >= least_end, "wrong_end_lsn",
           fmt::format("GetEndLsn returns {}, but the log ends at {}", end, least_end));
    const lsn_t truth = ledger_.DurableEnd();
    const bool is_too_high = durable > truth && (is_alone || truth < ledger_.End());
    Expect(
        !is_too_high && (is_alone ? durable == truth : durable > promised), "wrong_durable_lsn",
        fmt::format("GetDurableLsn returns {}, but the log is durable before {}", durable, truth));
    return fmt::format("end {}, durable {}", end, durable);
  }

  void BeforeIo(const DiskCall& io) {
    const Scheduler::Scope ours(nullptr);
    if (io.kind == DiskCall::Kind::kRead) {
      return;
    }
    const bool is_sync = io.kind == DiskCall::Kind::kSync;
    Call& call = calls_[run_->CurrentThread()];
    Expect(call.kind != Call::kNone, "io_without_call",
           "the writer does I/O that no call asks for");
    Expect(call.kind != Call::kQuick, "append_does_io", "a call that must be quick does I/O");
    Expect(!is_sync || call.kind == Call::kFlushing, "write_syncs", "Write syncs the log");
    if (!has_failed_) {
      Expect(!call.was_done, "needless_log_io", "the call does I/O, but its work was done already");
      if (is_sync && is_strict_) {
        CheckGroup(call);
      }
    }

    run_->Tell([&] { return is_sync ? "begins a sync" : fmt::format("writes {} bytes", io.size); });
    running_syncs_ += is_sync ? 1 : 0;
    run_->Pause(&disk_, /*is_in_io=*/true);
    running_syncs_ -= is_sync ? 1 : 0;
    if (std::exchange(is_sync ? fails_sync_ : fails_write_, false)) {
      has_failed_ = call.has_failed = true;
      run_->Tell([] { return "the file throws kIo"; });
      throw Error(ErrorCode::kIo, "the test makes this I/O fail");
    }
  }

  void CheckGroup(const Call& call) {
    Expect(running_syncs_ == 0, "two_syncs_at_once", "a sync begins while another is running");
    Expect(call.lsn >= ledger_.DurableEnd(), "sync_after_wait",
           "the call syncs, but another thread's sync has made its records durable");
    const size_t count = std::max(call.earlier_records, records_at_last_sync_);
    if (const auto left = FirstMissing(ledger_.WrittenEnd(), ~lsn_t{0}, count)) {
      run_->Fail("group_too_small",
                 fmt::format("the sync leaves out the record at LSN {}, which was waiting", *left));
    }
  }

  void AfterIo(const DiskCall& io) {
    const Scheduler::Scope ours(nullptr);
    if (io.kind == DiskCall::Kind::kSync) {
      records_at_last_sync_ = appended_.size();
      run_->Tell([] { return "the sync ends"; });
      return;
    }
    run_->Tell([] { return "the write ends"; });
    bytes_written_ += io.size;
    Expect(
        has_failed_ || run_->CurrentThread() != 0 || bytes_written_ <= ledger_.End() - first_lsn_,
        "log_written_twice", "the file has been given more bytes than all the records have");
  }

  const lsn_t first_lsn_;
  const bool is_strict_;
  Run* const run_;
  bool has_threads_ = false;
  size_t room_ = 1;

  CrashDisk disk_;
  Ledger ledger_{&disk_, first_lsn_};
  std::unique_ptr<LogFile> file_;
  std::unique_ptr<LogWriter> writer_;

  std::array<Call, Script::kMostThreads + 1> calls_;
  std::vector<lsn_t> appended_;
  txn_id_t last_txn_ = kNoTxn;
  lsn_t promised_ = kNoLsn;  // The highest LSN for which a Flush has returned.
  size_t bytes_written_ = 0;
  size_t records_at_last_sync_ = 0;
  int running_syncs_ = 0;
  bool fails_write_ = false;
  bool fails_sync_ = false;
  bool has_failed_ = false;
};

Component WriterComponent(bool is_strict) {
  return {.sizes = {{0, Operation::kLargestArgument}},
          .kinds = kKinds,
          .concurrent_kinds = kFailWrite,
          .make = [is_strict](const std::vector<int>& sizes, Run* run) {
            return std::make_unique<WriterSubject>(sizes[0], is_strict, run);
          }};
}

}  // namespace

const Component& Writer() {
  static const Component kComponent = WriterComponent(false);
  return kComponent;
}

const Component& GroupWriter() {
  static const Component kComponent = WriterComponent(true);
  return kComponent;
}

Operation Append(int tens) { return {kAppend, tens}; }
Operation Write(int record, Aim aim) { return {kWrite, record, aim}; }
Operation Flush(int record, Aim aim) { return {kFlush, record, aim}; }
Operation Commit() { return {kCommit}; }
Operation Post() { return {kPost}; }
Operation Ask() { return {kAsk}; }
Operation FailWrite() { return {kFailWrite}; }
Operation FailSync() { return {kFailSync}; }

Script RandomCalls(Choices& choices) {
  Script script{{choices.From<int>({0, 9})}, {}};
  for (int i = 0; i < 14; ++i) {
    const int record = 1 + static_cast<int>(choices.Below(i / 2 + 1));
    const Aim aim = choices.From<Aim>({kAtRecord, kAtRecord, kJustBelow, kFarBeyond});
    script.before.push_back(choices.From<Operation>(
        {Append(), Append(3), Append(300), Write(record, aim), Flush(record, aim), Commit(), Ask(),
         choices.OneIn(3) ? FailWrite() : Post()}));
  }
  return script;
}

Script RandomThreads(Choices& choices) {
  Script script{{0}, {Append(), choices.From<Operation>({Append(), Post(), FailWrite()})}};
  script.threads.resize(3);
  for (Operations& operations : script.threads) {
    for (int i = 0; i < 2; ++i) {
      operations.push_back(choices.From<Operation>(
          {Commit(), Commit(), Post(), Append(), Flush(1), Flush(0, kFarBeyond), Ask()}));
    }
  }
  return script;
}

}  // namespace tuff::grading::writers
