#include <malloc.h>

#include <array>

#include "common/text.h"
#include "grading/extensions/recovery/readers.h"
#include "grading/extensions/recovery/written_log.h"
#include "grading/harness/scenario.h"
#include "grading/scripts/run.h"
#include "recovery/log_reader.h"

namespace tuff::grading::readers {
namespace {

enum Kind { kAdd, kFillFile, kDamage, kRead, kScan, kKinds };

constexpr std::array kHarms = {"its second half is lost", "all of it is lost", "one bit is wrong",
                               "it is of an earlier log", "its header claims 4 GB"};

class ReaderSubject final : public Subject {
 public:
  explicit ReaderSubject(Run* run) : run_(run) {}

  std::string Setting() const override { return "A log that the test writes, and may damage."; }

  std::string Describe(const Operation& operation) const override {
    const auto [kind, a, b] = operation;
    switch (kind) {
      case kAdd:
        return a == 0 ? "Add a record" : fmt::format("Add a record with {} bytes of data", a * 100);
      case kFillFile:
        return fmt::format("Add a record that ends {} before the file does", Counted(a, "byte"));
      case kDamage:
        return fmt::format("Damage record {}: {}", a, kHarms.at(b % kHarms.size()));
      case kRead:
        return fmt::format("ReadRecord at record {}{}", a, b == 0 ? "" : fmt::format(" + {}", b));
      default:
        return fmt::format("ScanLog from record {}", a);
    }
  }

  std::vector<Panel> Draw() override {
    Panel panel{.title = "The file", .is_list = true};
    panel.note = fmt::format("its bytes end at LSN {}", log_.file->GetReservedEnd());
    for (size_t i = 0; i < lsns_.size(); ++i) {
      const auto harm = harms_.find(lsns_[i]);
      panel.boxes.push_back(
          {fmt::format("Record {}", i + 1),
           {fmt::format("LSN {}", lsns_[i]), Counted(EntryAt(lsns_[i]).bytes.size(), "byte")},
           {harm == harms_.end() ? "whole" : kHarms.at(harm->second)},
           lsns_[i] == visited_ ? "visited" : ""});
    }
    return {panel};
  }

  bool Ignores(const void* /*object*/) const override { return true; }
  void Start() override {}
  void Finish() override {}

  std::string Perform(const Operation& operation) override {
    const auto [kind, a, b] = operation;
    if (kind == kAdd || kind == kFillFile) {
      lsns_.push_back(
          log_.Add(kind == kAdd ? NextRecord(static_cast<size_t>(a) * 100) : Filler(a)));
      return fmt::format("record {}, at LSN {}", lsns_.size(), lsns_.back());
    }
    const auto number = static_cast<size_t>(a);
    if (number < 1 || number > lsns_.size() + (kind == kDamage ? 0 : 1)) {
      return "skipped";
    }
    const lsn_t lsn = number <= lsns_.size() ? lsns_[number - 1] : log_.ledger.End();
    if (kind == kDamage) {
      DoDamage(lsn, static_cast<Harm>(b % kHarms.size()));
      return "";
    }
    try {
      return kind == kRead ? DoRead(lsn + b) : DoScan(lsn);
    } catch (const std::bad_alloc&) {
    }
    run_->Fail("size_trusted", "the reader runs out of memory");
  }

  void Diagnose(Finding* finding) override {
    if (finding->diagnosis.hint_id == "unexpected_error") {
      finding->diagnosis = {"end_is_no_error"};
    }
  }

 private:
  const Ledger::Entry& EntryAt(lsn_t lsn) const { return log_.ledger.Entries().at(lsn); }
  bool IsWhole(lsn_t lsn) const {
    return log_.ledger.Entries().contains(lsn) && !harms_.contains(lsn);
  }

  /// Its last byte is not zero, so that each harm changes it.
  LogRecord NextRecord(size_t data) const {
    return {
        .type = RecordType::kCommit, .txn = lsns_.size() + 1, .data = std::string(data + 1, 'd')};
  }

  LogRecord Filler(int bytes_left) {
    constexpr size_t kLeastRoom = 1200;
    const lsn_t start = log_.ledger.End();
    log_.file->Reserve(start + kLeastRoom);
    const size_t wanted = log_.file->GetReservedEnd() - start - bytes_left;
    std::string bytes;
    EncodeRecord(NextRecord(wanted), kTestLogId, start, &bytes);
    return NextRecord(2 * wanted - bytes.size());
  }

  void DoDamage(lsn_t lsn, Harm harm) {
    constexpr Field<uint32_t> kSizeInHeader{8};
    std::string bytes = EntryAt(lsn).bytes;
    if (harm == kTornEnd || harm == kZeros) {
      const size_t kept = harm == kZeros ? 0 : std::max(bytes.size() / 2, kRecordHeaderSize);
      std::fill_n(&bytes[kept], bytes.size() - kept, '\0');
    } else if (harm == kFlippedBit) {
      bytes.back() ^= 1;
    } else if (harm == kHugeSize) {
      kSizeInHeader.Set(bytes.data(), 4'000'000'000);
    } else {
      bytes.clear();
      EncodeRecord(EntryAt(lsn).record, kTestLogId + 1, lsn, &bytes);
    }
    log_.file->Write(lsn, bytes);
    harms_[lsn] = harm;
  }

  const char* HintForMissed(lsn_t lsn) const {
    const size_t size = EntryAt(lsn).bytes.size();
    if (log_.file->GetReservedEnd() - (lsn + size) < kRecordHeaderSize * 2) {
      return "short_read_is_no_end";
    }
    return lsn + size > 1000 ? "record_across_pieces" : "record_missed";
  }

  std::string DoRead(lsn_t lsn) {
    const auto found = run_->Watch([&] { return ReadRecord(*log_.file, lsn); });
    if (found && !IsWhole(lsn)) {
      run_->Fail("broken_record_accepted",
                 fmt::format("ReadRecord returns a record, but no whole one starts at {}", lsn));
    }
    if (IsWhole(lsn) && found != EntryAt(lsn).record) {
      run_->Fail(HintForMissed(lsn), fmt::format("ReadRecord misses the record at LSN {}", lsn));
    }
    return found ? "a record" : "nothing";
  }

  std::string DoScan(lsn_t first_lsn) {
    lsn_t next = first_lsn;
    const auto visit = [&](lsn_t lsn, const LogRecord& record) {
      const Scheduler::Scope ours(nullptr);
      visited_ = lsn;
      run_->Tell([&] { return fmt::format("visits LSN {}: {}", lsn, ToString(record)); });
      if (!IsWhole(next)) {
        run_->Fail(IsWhole(lsn) && lsn > next ? "reads_past_the_end" : "broken_record_accepted",
                   fmt::format("the log ends at LSN {}, but ScanLog visits one more record", next));
      }
      if (lsn != next || record != EntryAt(next).record) {
        run_->Fail(record == EntryAt(next).record ? "wrong_lsn_visited" : "wrong_record_visited",
                   fmt::format("ScanLog should visit the record at LSN {} now", next));
      }
      next += EntryAt(next).bytes.size();
    };
    const lsn_t end = run_->Watch([&] { return ScanLog(*log_.file, first_lsn, visit); });
    visited_ = kNoLsn;
    if (IsWhole(next)) {
      run_->Fail(HintForMissed(next), fmt::format("ScanLog stops before the record at {}", next));
    }
    if (end != next) {
      run_->Fail("wrong_log_end",
                 fmt::format("ScanLog returns {}, but the log ends at {}", end, next));
    }
    return fmt::format("ends at {}", end);
  }

  Run* const run_;
  WrittenLog log_{4096};
  std::vector<lsn_t> lsns_;
  std::map<lsn_t, Harm> harms_;
  lsn_t visited_ = kNoLsn;
};

constexpr size_t kKib = 1024;

/// Scans the whole log. Returns how far the reads were ahead of the visitor at most.
size_t ScanWholeLog(WrittenLog* log) {
  size_t visits = 0;
  size_t most_ahead = 0;
  const lsn_t end = ScanLog(*log->file, kFirstLsn, [&](lsn_t lsn, const LogRecord& /*record*/) {
    ++visits;
    most_ahead = std::max<size_t>(most_ahead, log->end_of_reads - std::min(lsn, log->end_of_reads));
  });
  const size_t records = log->ledger.Entries().size();
  Require(visits == records && end == log->ledger.End(), "record_across_pieces",
          fmt::format("ScanLog visits {} of {} records, and returns {} for a log that ends at {}",
                      visits, records, end, log->ledger.End()));
  return most_ahead;
}

size_t BytesAllocated() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

}  // namespace

const Component& Reader() {
  static const Component kComponent{.sizes = {},
                                    .kinds = kKinds,
                                    .concurrent_kinds = 0,
                                    .make = [](const std::vector<int>& /*sizes*/, Run* run) {
                                      return std::make_unique<ReaderSubject>(run);
                                    }};
  return kComponent;
}

Operation Add(int hundreds) { return {kAdd, hundreds}; }
Operation FillFile(int bytes_left) { return {kFillFile, bytes_left}; }
Operation Damage(int record, Harm harm) { return {kDamage, record, harm}; }
Operation Read(int record, int bytes_further) { return {kRead, record, bytes_further}; }
Operation Scan(int first_record) { return {kScan, first_record}; }

Script RandomLog(Choices& choices) {
  const size_t count = 1 + choices.Below(8);
  const auto any = [&] { return 1 + static_cast<int>(choices.Below(count)); };
  Script script;
  for (size_t i = 0; i < count; ++i) {
    script.before.push_back(
        choices.From<Operation>({Add(), Add(1), Add(static_cast<int>(choices.Below(700))),
                                 FillFile(static_cast<int>(choices.Below(20)))}));
  }
  script.before.push_back(Scan());
  const int damaged = any();
  script.before.push_back(Damage(damaged, static_cast<Harm>(choices.Below(kHarms.size()))));
  script.before.insert(script.before.end(), {Read(any()), Scan(any()), Scan()});
  return script;
}

void CheckManySmallRecords() {
  CheckScenario("ScanLog reads a log of many records of about 30 bytes.", [] {
    WrittenLog log;
    log.AddFiller(Many(20'000), 4);
    ScanWholeLog(&log);
  });
}

void CheckReadsOfOneRecord() {
  CheckScenario("ReadRecord reads the first record, of 100 bytes, in a log of 1 MB.", [] {
    WrittenLog log;
    log.AddFiller(1, 100);
    log.AddFiller(10, 100'000);
    Require(ReadRecord(*log.file, kFirstLsn).has_value(), "record_missed", "it returns nothing");
    Require(log.bytes_read <= 128 * kKib, "reads_too_much",
            fmt::format("it reads {} bytes, and may read 128 KiB", log.bytes_read));
  });
}

void CheckReadsOfAScan() {
  CheckScenario("ScanLog reads a log of many records of about 100 bytes.", [] {
    WrittenLog log;
    const int records = Many(5000);
    log.AddFiller(records, 77);
    ScanWholeLog(&log);
    const size_t allowed = log.ledger.End() / (4 * kKib) + 10;
    Require(log.reads <= allowed, "small_reads",
            fmt::format("it reads the file {} times for {} records, and may do so {} times",
                        log.reads, records, allowed));
  });
}

void CheckReadAhead() {
  CheckScenario("ScanLog reads a log of many records of about 10,000 bytes.", [] {
    WrittenLog log;
    log.AddFiller(Many(500), 10'000);
    const size_t ahead = ScanWholeLog(&log);
    Require(ahead <= 2 * kKib * kKib, "reads_too_much",
            fmt::format("at one visit it has read {} bytes more than it has visited, and may be "
                        "2 MiB ahead",
                        ahead));
  });
}

void CheckMemoryOfAScan() {
  CheckScenario("ScanLog reads a log of 16 MB, in records of about 100,000 bytes.", [] {
    WrittenLog log;
    log.AddFiller(Many(160), 100'000);
    const size_t before = BytesAllocated();
    size_t most = before;
    ScanLog(*log.file, kFirstLsn, [&](lsn_t /*lsn*/, const LogRecord& /*record*/) {
      most = std::max(most, BytesAllocated());
    });
    Require(
        most - before <= 8 * kKib * kKib, "keeps_whole_log",
        fmt::format("at one visit it holds {} bytes of memory, and may hold 8 MiB", most - before));
  });
}

}  // namespace tuff::grading::readers
