#include "grading/extensions/recovery/crash_subject.h"

#include <array>

#include "storage/page/checksum.h"

namespace tuff::grading {
namespace {

constexpr int kMostCrashesInARun = 4;
constexpr uint64_t kLogFileHeaderSize = 512;
constexpr size_t kBlockHeaderSize = 16;

page_id_t PageAt(const DiskCall& call) { return static_cast<page_id_t>(call.offset / kPageSize); }

/// Empty for the log file's own housekeeping.
std::string DescribeIo(const DiskCall& call) {
  if (call.kind == DiskCall::Kind::kSync) {
    return call.is_log ? "syncs the log" : "syncs the database file";
  }
  if (!call.is_log) {
    return fmt::format("writes page {}, with LSN {}", PageAt(call), kPageLsnField.Get(call.bytes));
  }
  if (CrashSubject::IsMasterWrite(call)) {
    return "writes the master record";
  }
  const bool starts_block = call.offset % 4096 == kLogFileHeaderSize &&
                            (call.size == kBlockHeaderSize || call.size % 4096 == 0);
  return starts_block ? "" : fmt::format("writes {} bytes of the log", call.size);
}

}  // namespace

class CrashSubject::WatchedLog final : public LogWriter {
 public:
  WatchedLog(CrashSubject* subject, std::unique_ptr<LogWriter> inner)
      : subject_(subject), inner_(std::move(inner)) {}

  lsn_t Append(const LogRecord& record) override {
    const Scheduler::Scope ours(nullptr);
    subject_->ThrowIfDown();
    subject_->BeforeAppend(record);
    const lsn_t lsn = subject_->run_->Watch([&] { return inner_->Append(record); });
    subject_->Expect(lsn == subject_->ledger_.End(), "earlier_task",
                     [&] { return fmt::format("Append returns the wrong LSN {}", lsn); });
    subject_->ledger_.Add(lsn, record);
    subject_->Tell([&] { return fmt::format("appends at {}: {}", lsn, ToString(record)); });
    return lsn;
  }
  void Write(lsn_t lsn) override { inner_->Write(lsn); }
  void Flush(lsn_t lsn) override { inner_->Flush(lsn); }
  lsn_t GetEndLsn() const override { return inner_->GetEndLsn(); }
  lsn_t GetDurableLsn() const override { return inner_->GetDurableLsn(); }

 private:
  CrashSubject* subject_;
  std::unique_ptr<LogWriter> inner_;
};

const char* CrashSubject::NameOfCrash(int kind) {
  // In the order of CrashKind.
  constexpr std::array kNames = {
      "CRASH: a kill, which keeps every write", "CRASH: every unsynced write is lost",
      "CRASH: of the unsynced writes, only the latest is kept", "CRASH: unsynced writes are torn"};
  return kNames.at(kind % kNames.size());
}

bool CrashSubject::IsMasterWrite(const DiskCall& call) { return call.offset < kLogFileHeaderSize; }

std::vector<Panel> CrashSubject::Draw() {
  Panel pages{.title = "The pages", .is_list = true};
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    const auto describe = [&](const char* place, const char* page) {
      return fmt::format("{}: LSN {} {}", place, LsnOf(page), ContentsOf(page_id, page));
    };
    const char* in_memory = is_down_ ? nullptr : PageInMemory(page_id);
    const std::optional<PageBytes> written = PageInFile(page_id);
    const std::optional<PageBytes> durable = PageInFile(page_id, /*only_durable=*/true);
    Box box{fmt::format("Page {}", page_id)};
    box.lines.push_back(in_memory != nullptr ? describe("memory", in_memory) : "not in memory");
    box.lines.push_back(durable ? describe("disk", durable->data())
                                : "disk: never written, or torn");
    if (written && written != durable) {
      box.lines.push_back(describe("unsynced", written->data()));
    }
    pages.boxes.push_back(std::move(box));
  }
  return {pages, ledger_.Draw(is_down_ ? "lost" : "in memory")};
}

std::string CrashSubject::Perform(const Operation& operation) {
  std::string result;
  Survive([&] { result = Do(operation); });
  while (is_down_) {
    ForgetMemory();
    Expect(promised_ < ledger_.WrittenEnd(), "earlier_task",
           [&] { return fmt::format("the record at LSN {} was flushed, but is lost", promised_); });
    ledger_.DropLostRecords();
    is_down_ = false;
    is_repairing_ = true;
    run_->Tell([] { return "RECOVERY begins"; }, Step::Kind::kMishap);
    Survive([&] {
      Recover();
      Tell([] { return "recovery ends"; });
    });
  }
  return result;
}

void CrashSubject::Survive(FunctionRef<void()> work) {
  try {
    work();
    OfferCrash();
  } catch (const Error& error) {
    if (!is_down_ && !(has_faulted_ && error.GetCode() == ErrorCode::kIo)) {
      throw;
    }
  }
  if (std::exchange(has_faulted_, false) && !is_down_) {
    CrashNow(CrashKind::kLoseAll);
  }
  hint_for_error_ = nullptr;
}

void CrashSubject::Diagnose(Finding* finding) {
  const std::string& hint_id = finding->diagnosis.hint_id;
  const char* cause = suspicion_ != nullptr ? suspicion_ : hint_for_error_;
  if (hint_id == "unexpected_error" && cause != nullptr) {
    finding->diagnosis = {cause};
  } else if (hint_id == "unlocked_but_not_held") {  // Only a wait, with no thread to end it.
    finding->diagnosis = {"earlier_task"};
    finding->summary = "the log writer waits, but there is no other thread";
  }
}

void CrashSubject::WatchDisk() {
  disk_.Observe([this](const DiskCall& call) { BeforeIo(call); },
                [this](const DiskCall& call) { AfterIo(call); });
}

std::unique_ptr<LogWriter> CrashSubject::MakeWatchedLog(LogFile* file, lsn_t end_lsn) {
  const Scheduler::Scope ours(nullptr);
  is_repairing_ = false;
  Expect(end_lsn == ledger_.End(), "earlier_task", [&] {
    return fmt::format("redo says that the log ends at {}, not at {}", end_lsn, ledger_.End());
  });
  return std::make_unique<WatchedLog>(this,
                                      run_->Watch([&] { return MakeLogWriter(file, end_lsn); }));
}

void CrashSubject::Call(FunctionRef<void()> call) {
  run_->Watch(call);
  ThrowIfDown();
  Expect(!has_faulted_, "io_error_swallowed",
         [] { return "some I/O threw, but the call goes on as if it had not"; });
}

void CrashSubject::CrashNow(CrashKind kind) {
  disk_.Crash(kind);
  is_down_ = true;
  fault_.reset();
  ++crashes_;
}

void CrashSubject::Expect(bool holds, const char* hint_id, FunctionRef<std::string()> otherwise) {
  if (!holds) {
    run_->Fail(hint_id, otherwise());
  }
}

void CrashSubject::FailWithHarm(const char* hint_id, std::string summary) {
  run_->Fail(suspicion_ != nullptr ? suspicion_ : hint_id, std::move(summary));
}

std::optional<PageBytes> CrashSubject::PageInFile(page_id_t page_id, bool only_durable) const {
  std::optional<PageBytes> page(std::in_place);
  const size_t count = disk_.Inspect(false, only_durable)->Read(page_id * kPageSize, *page);
  if (count != kPageSize || !IsSealIntact(page_id, page->data())) {
    page.reset();
  }
  return page;
}

void CrashSubject::OfferCrash() {
  if (!may_crash_ || is_down_ || crashes_ >= kMostCrashesInARun) {
    return;
  }
  ThreadSet kinds = 0;
  const auto offer = [&](CrashKind kind, int writes) {
    if (offered_.emplace(kind, writes, disk_.Syncs(), promised_).second) {
      kinds |= Only(static_cast<int>(kind) + 1);
    }
  };
  offer(CrashKind::kLoseAll, 0);
  if (disk_.UnsyncedWrites() > 0) {
    offer(CrashKind::kKill, disk_.Writes());
    offer(CrashKind::kTear, disk_.Writes());
  }
  if (disk_.UnsyncedWrites() > 1) {
    offer(CrashKind::kKeepLast, disk_.Writes());
  }
  if (const int chosen = run_->ChooseMishap(kinds); chosen > 0) {
    CrashNow(static_cast<CrashKind>(chosen - 1));
    run_->Tell([&] { return NameOfCrash(chosen - 1); }, Step::Kind::kMishap);
  }
}

void CrashSubject::BeforeIo(const DiskCall& call) {
  const Scheduler::Scope ours(nullptr);
  ThrowIfDown();
  if (call.kind == DiskCall::Kind::kRead) {
    if (!call.is_log) {
      counts_.pages_read.insert(PageAt(call));
    }
    return;
  }
  OfferCrash();
  ThrowIfDown();
  if (fault_ && fault_->is_log == call.is_log && fault_->kind == call.kind) {
    fault_.reset();
    has_faulted_ = true;
    Tell([] { return "the file throws kIo, so the power will be cut after this operation"; });
    throw Error(ErrorCode::kIo, "the test makes this I/O fail");
  }
  BeforeWriteOrSync(call);
}

void CrashSubject::AfterIo(const DiskCall& call) {
  const Scheduler::Scope ours(nullptr);
  if (run_->IsRecording() && !(is_repairing_ && call.is_log)) {
    if (const std::string text = DescribeIo(call); !text.empty()) {
      Tell([&] { return std::string(text); });
    }
  }
  if (call.kind == DiskCall::Kind::kSync) {
    ++(call.is_log ? counts_.log_syncs : counts_.page_syncs);
    return;
  }
  ++counts_.writes;
  if (!call.is_log) {
    counts_.pages_written.insert(PageAt(call));
    CheckWriteAhead(call);
  }
}

void CrashSubject::CheckWriteAhead(const DiskCall& call) {
  const lsn_t lsn = LsnOf(call.bytes);
  if (lsn >= ledger_.DurableEnd()) {
    run_->Fail(lsn < ledger_.WrittenEnd() ? "log_written_not_flushed" : "page_before_log",
               fmt::format("page {} is written with LSN {}, but a power cut could keep it and lose "
                           "that record",
                           PageAt(call), lsn));
  }
}

void CrashSubject::ThrowIfDown() const {
  if (is_down_) {
    throw Error(ErrorCode::kIo, "the test has crashed the machine");
  }
}

}  // namespace tuff::grading
