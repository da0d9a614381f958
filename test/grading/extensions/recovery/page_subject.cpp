#include "grading/extensions/recovery/page_subject.h"

#include "common/text.h"
#include "grading/extensions/recovery/logged_pages.h"

namespace tuff::grading::logged_pages {
namespace {

constexpr int kMostLetters = 26;
constexpr page_id_t kNewPage = 3;

/// No letter lies in the last sector, so a torn page has its new LSN and its old letters.
size_t PlaceOfLetter(int letter) { return 400 + static_cast<size_t>(letter) * 256; }

bool IsPage(int number) { return 1 <= number && number <= static_cast<int>(CrashSubject::kPages); }

Component ComponentFor(Stage stage) {
  return {.sizes = {},
          .kinds = kKinds,
          .concurrent_kinds = 0,
          .make = [stage](const std::vector<int>& /*sizes*/, Run* run) {
            return std::make_unique<PageSubject>(stage, run);
          }};
}

Script RandomHistory(Choices& choices, bool has_checkpoints) {
  const auto any = [&](size_t count) { return 1 + static_cast<int>(choices.Below(count)); };
  Script script;
  for (int i = 0; i < 10; ++i) {
    const int page = any(3);
    const int other = any(3);
    const int calls = any(6);
    const Operation save = has_checkpoints ? Checkpoint(calls, any(kCommit1)) : SaveAll();
    const Operation txn = page == other ? Commit(1) : Begin(1);
    script.before.push_back(choices.From<Operation>({Change(page), Change(page, other), Evict(page),
                                                     has_checkpoints ? txn : Touch(page, other),
                                                     Change(page), FlushLog(), Evict(page), save}));
  }
  script.before.push_back(has_checkpoints ? Checkpoint() : FlushLog());
  return script;
}

}  // namespace

std::string PageSubject::Setting() const {
  return "Three pages and their log. Each change adds a letter to a page.";
}

std::string PageSubject::Describe(const Operation& operation) const {
  const auto [kind, a, b] = operation;
  switch (kind) {
    case kChange:
      return IsPage(b) && b != a ? fmt::format("Change pages {} and {}", a, b)
                                 : fmt::format("Change page {}", a);
    case kTouch:
      return fmt::format("Log page {} unchanged{}", a,
                         IsPage(b) && b != a ? fmt::format(", and change page {}", b) : "");
    case kBegin:
    case kCommit:
      return fmt::format("{} transaction {}", kind == kBegin ? "Begin" : "Commit", a);
    case kPushLog:
      return a == 0 ? "Flush the log" : "Write the log";
    case kOvertake:
      return "Another thread will append just before the next record";
    case kEvict:
      return fmt::format("Evict page {}", a);
    case kSaveAll:
      return "Save all pages, and move the redo point";
    case kCheckpoint:
      return "Take a checkpoint";
    case kCrash:
      return NameOfCrash(a);
    default:
      return fmt::format("The next {} of the {} will fail", a % 2 == 0 ? "write" : "sync",
                         a % 4 < kPageWrite ? "log" : "database file");
  }
}

void PageSubject::Start() {
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    memory_[page_id] = MakePage(page_id, {});
    if (page_id != kNewPage) {
      database_->WritePage(page_id, memory_[page_id].data());
    }
  }
  database_->Sync();
  file_ = LogFile::Create(disk_.Open(true), kTestLogId, kFirstLsn, /*block_size=*/4096);
  file_->Reserve(kFirstLsn + 1);
  file_->Sync();
  WatchDisk();
  log_ = MakeWatchedLog(file_.get(), kFirstLsn);
}

PageBytes PageSubject::MakePage(page_id_t page_id, const Version& version) {
  PageBytes page{};
  if (page_id != kNewPage || version.letters > 0) {
    std::fill_n(page.data(), 40, '.');  // So that an image is longer than a delta.
  }
  for (int letter = 0; letter < version.letters; ++letter) {
    page.at(PlaceOfLetter(letter)) = static_cast<char>('a' + letter);
  }
  kPageLsnField.Set(page.data(), version.lsn);
  return page;
}

PageSubject::Version PageSubject::LatestVersion(page_id_t page_id) const {
  Version version;
  for (const auto& [lsn, entry] : ledger_.Entries()) {
    if (std::ranges::count(entry.record.changes, page_id, &PageChange::page_id) > 0) {
      version = {version.letters + 1, lsn};
    }
  }
  return version;
}

TransactionTable PageSubject::OpenTransactions() const {
  TransactionTable open;
  for (const auto& [lsn, entry] : ledger_.Entries()) {
    const LogRecord& record = entry.record;
    if (record.type == RecordType::kCommit) {
      open.erase(record.txn);
    } else if (record.txn != kNoTxn) {
      open.emplace(record.txn, TransactionEntry{lsn}).first->second.last_lsn = lsn;
    }
  }
  return open;
}

std::string PageSubject::Do(const Operation& operation) {
  const auto [kind, a, b] = operation;
  const auto page_id = static_cast<page_id_t>(a);
  const bool needs_page = kind == kChange || kind == kTouch || kind == kEvict;
  const bool has_checkpoints = stage_ == Stage::kCheckpoint;
  if (log_ == nullptr || (needs_page && !IsPage(a)) ||
      kind == (has_checkpoints ? kSaveAll : kCheckpoint)) {
    return "skipped";
  }
  switch (kind) {
    case kChange:
    case kTouch: {
      std::set<page_id_t> changed = {page_id, IsPage(b) ? static_cast<page_id_t>(b) : page_id};
      std::erase_if(changed, [&, is_touch = kind == kTouch](page_id_t each) {
        return (is_touch && each == page_id) || LatestVersion(each).letters == kMostLetters;
      });
      const txn_id_t txn = OpenTransactions().contains(2) ? 2 : kNoTxn;
      return DoChange({.txn = txn, .data = "x"}, kind == kTouch ? page_id : kNoPage, changed);
    }
    case kBegin:
    case kCommit:
      return DoRecord(kind == kBegin ? RecordType::kBegin : RecordType::kCommit, a);
    case kPushLog:
      Call(
          [&, syncs = a == 0] { syncs ? log_->Flush(ledger_.End()) : log_->Write(ledger_.End()); });
      break;
    case kOvertake:
      is_overtaken_ = true;
      break;
    case kEvict:
      DoEvict(page_id);
      break;
    case kSaveAll:
      DoSaveAll();
      break;
    case kCheckpoint:
      DoCheckpoint(a, b);
      break;
    case kCrash:
      CrashNow(static_cast<CrashKind>(a % 4));
      break;
    default:
      FailNext(a % 4 < kPageWrite, a % 2 == 0 ? DiskCall::Kind::kWrite : DiskCall::Kind::kSync);
  }
  return "";
}

std::string PageSubject::DoRecord(RecordType type, int txn) {
  const bool commits = type == RecordType::kCommit;
  if (txn < 1 || OpenTransactions().contains(txn) != commits) {
    return "skipped";
  }
  DoChange({.type = type, .txn = static_cast<txn_id_t>(txn)}, kNoPage, {});
  const lsn_t lsn = ledger_.Entries().rbegin()->first;
  if (commits) {
    Call([&] { log_->Flush(lsn); });
    Promise(lsn);
  }
  return "";
}

void PageSubject::DoSaveAll() {
  Call([&] { log_->Flush(ledger_.End()); });
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    DoEvict(page_id);
  }
  database_->Sync();
  redo_lsn_ = ledger_.End();
  Tell([&] { return fmt::format("the redo point is now {}", redo_lsn_); });
}

void PageSubject::ForgetMemory() {
  log_.reset();
  file_.reset();
  memory_.clear();
  dirty_.clear();
  progress_.reset();
}

const char* PageSubject::PageInMemory(page_id_t page_id) const {
  return memory_.contains(page_id) ? memory_.at(page_id).data() : nullptr;
}

std::string PageSubject::ContentsOf(page_id_t /*page_id*/, const char* page) const {
  std::string letters;
  for (int letter = 0; letter < kMostLetters; ++letter) {
    const char found = page[PlaceOfLetter(letter)];
    letters += 'a' <= found && found <= 'z' ? found : '_';
  }
  letters.erase(letters.find_last_not_of('_') + 1);
  return Quote(letters, '"');
}

const Component& Logging() {
  static const Component kComponent = ComponentFor(Stage::kWalRule);
  return kComponent;
}

const Component& Redoing() {
  static const Component kComponent = ComponentFor(Stage::kRedo);
  return kComponent;
}

const Component& Checkpointing() {
  static const Component kComponent = ComponentFor(Stage::kCheckpoint);
  return kComponent;
}

Operation Change(int page, int other_page) { return {kChange, page, other_page}; }
Operation Touch(int page, int changed_page) { return {kTouch, page, changed_page}; }
Operation Begin(int txn) { return {kBegin, txn}; }
Operation Commit(int txn) { return {kCommit, txn}; }
Operation WriteLog() { return {kPushLog, 1}; }
Operation FlushLog() { return {kPushLog, 0}; }
Operation Overtake() { return {kOvertake}; }
Operation Evict(int page) { return {kEvict, page}; }
Operation SaveAll() { return {kSaveAll}; }
Operation Checkpoint(int calls, int meanwhile) { return {kCheckpoint, calls, meanwhile}; }
Operation Crash(CrashKind kind) { return {kCrash, static_cast<int>(kind)}; }
Operation FailNext(Io io) { return {kFailNext, io}; }

Script RandomChanges(Choices& choices) { return RandomHistory(choices, false); }
Script RandomCheckpoints(Choices& choices) { return RandomHistory(choices, true); }

}  // namespace tuff::grading::logged_pages
