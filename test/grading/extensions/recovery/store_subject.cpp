#include "grading/extensions/recovery/store_subject.h"

#include "common/text.h"
#include "grading/extensions/recovery/stores.h"

namespace tuff::grading::stores {
namespace {

const CrashDisk& DiskOfNewStore() {
  static const CrashDisk kDisk = [] {
    CrashDisk disk;
    InPlaceStore::Create(&disk, CrashDisk::kPath, CrashSubject::kPages);
    return disk;
  }();
  return kDisk;
}

Component ComponentFor(bool may_crash) {
  return {.sizes = {{1, CrashSubject::kPages}},
          .kinds = kKinds,
          .concurrent_kinds = 0,
          .make = [may_crash](const std::vector<int>& sizes, Run* run) {
            return std::make_unique<StoreSubject>(sizes[0], may_crash, run);
          }};
}

/// The pool of a store whose recovery throws is gone before the subject hears of it.
struct ForgetsPoolOnThrow {
  ~ForgetsPoolOnThrow() { *pool = *store != nullptr ? *pool : nullptr; }

  RoomyPool** pool;
  const std::unique_ptr<InPlaceStore>* store;
};

}  // namespace

std::string StoreSubject::Setting() const {
  return fmt::format("An InPlaceStore of three pages, whose pool keeps at most {} dirty.",
                     most_dirty_);
}

std::string StoreSubject::Describe(const Operation& operation) const {
  const auto [kind, a, b] = operation;
  switch (kind) {
    case kBegin:
      return fmt::format("Client {} begins", a);
    case kWrite:
      return fmt::format("Client {} writes cell {}", a, b);
    case kCommit:
    case kAbort:
      return fmt::format("Client {} {}", a, kind == kCommit ? "commits" : "aborts");
    case kEvict:
      return fmt::format("Evict page {}", a);
    case kFlushLog:
      return "Flush the log";
    case kCheckpoint:
      return "Take a checkpoint";
    case kAnalyze:
      return "Write the log, and analyze it";
    default:
      return NameOfCrash(a);
  }
}

void StoreSubject::Start() {
  disk_ = DiskOfNewStore();
  OpenStore();
  WatchDisk();
}

void StoreSubject::OpenStore() {
  const auto make_pool = [this](PageStore* pages) {
    auto pool = std::make_unique<RoomyPool>(pages, most_dirty_);
    pool_ = pool.get();
    return pool;
  };
  const auto make_log = [this](LogFile* file, lsn_t end_lsn) {
    return MakeWatchedLog(file, end_lsn);
  };
  const ForgetsPoolOnThrow guard{&pool_, &store_};
  Call([&] {
    store_ = std::make_unique<InPlaceStore>(&disk_, CrashDisk::kPath, make_pool, make_log);
  });
}

std::string StoreSubject::Do(const Operation& operation) {
  const auto [kind, a, b] = operation;
  const bool needs_number = kind <= kEvict;
  if (needs_number && (a < 1 || a > 3 || b >= static_cast<int>(kCells))) {
    return "skipped";
  }
  switch (kind) {
    case kBegin:
      DoBegin(a);
      break;
    case kWrite:
      return DoWrite(a, b);
    case kCommit:
    case kAbort:
      return DoEnd(a, kind == kCommit);
    case kEvict:
      Call([&] { pool_->FlushPage(operation.a); });
      break;
    case kFlushLog:
      Call([&] { store_->GetLog()->Flush(ledger_.End()); });
      break;
    case kCheckpoint:
      if (a > 0 && b % 4 != kNothing) {
        meanwhile_ =
            b % 4 == kWrites ? Write(a, a) : Operation{b % 4 == kCommits ? kCommit : kAbort, a};
      }
      Call([&] { store_->Checkpoint(); });
      break;
    case kAnalyze:
      Call([&] { store_->GetLog()->Write(ledger_.End()); });
      CheckAnalysis();
      break;
    default:
      CrashNow(static_cast<CrashKind>(a % 4));
  }
  return "";
}

void StoreSubject::DoBegin(int client) {
  if (!txn_of_client_.contains(client)) {
    Call([&] { txn_of_client_[client] = store_->Begin(); });
  }
}

std::string StoreSubject::DoWrite(int client, cell_id_t cell) {
  if (lock_holders_.try_emplace(cell, client).first->second != client) {
    return "skipped";
  }
  DoBegin(client);
  Call([&] { store_->Write(txn_of_client_.at(client), cell, ++last_value_); });
  return "";
}

std::string StoreSubject::DoEnd(int client, bool commits) {
  if (!txn_of_client_.contains(client)) {
    return "skipped";
  }
  const txn_id_t txn = txn_of_client_.extract(client).mapped();
  std::erase_if(lock_holders_, [&](const auto& held) { return held.second == client; });
  const lsn_t lsn = ledger_.End();
  if (commits) {
    Call([&] { store_->Commit(txn); });
    Promise(lsn);
    return "";
  }
  is_undoing_ = true;
  hint_for_error_ = "undo_reads_wrong_record";
  Call([&] { store_->Abort(txn); });
  is_undoing_ = false;
  CheckCells();
  return "";
}

void StoreSubject::BeforeAppend(const LogRecord& record) {
  if (record.type == RecordType::kCheckpoint && meanwhile_) {
    const Operation operation = *std::exchange(meanwhile_, std::nullopt);
    Tell([&] { return "another thread: " + Describe(operation); });
    Do(operation);
  } else if (is_undoing_ && record.type != RecordType::kAbort) {
    CheckRecordOfUndo(record);
  }
}

void StoreSubject::Recover() {
  CheckAnalysis();
  is_undoing_ = true;
  hint_for_error_ = "undo_reads_wrong_record";
  OpenStore();
  is_undoing_ = false;
  CheckCells();
}

void StoreSubject::ForgetMemory() {
  pool_ = nullptr;
  store_.reset();
  txn_of_client_.clear();
  lock_holders_.clear();
  meanwhile_.reset();
  is_undoing_ = false;
}

const char* StoreSubject::PageInMemory(page_id_t page_id) const {
  const Frame* frame = pool_ != nullptr ? pool_->Peek(page_id) : nullptr;
  return frame != nullptr ? frame->Data() : nullptr;
}

std::string StoreSubject::ContentsOf(page_id_t /*page_id*/, const char* page) const {
  std::vector<std::string> values;
  for (cell_id_t cell = 0; cell < InPlaceStore::kCellsPerPage; ++cell) {
    values.push_back(std::to_string(InPlaceStore::ValueIn(page, cell)));
  }
  return "[" + JoinTexts(values, " ") + "]";
}

const Component& Store() {
  static const Component kComponent = ComponentFor(false);
  return kComponent;
}

const Component& CrashingStore() {
  static const Component kComponent = ComponentFor(true);
  return kComponent;
}

Operation Begin(int client) { return {kBegin, client}; }
Operation Write(int client, int cell) { return {kWrite, client, cell}; }
Operation Commit(int client) { return {kCommit, client}; }
Operation Abort(int client) { return {kAbort, client}; }
Operation Evict(int page) { return {kEvict, page}; }
Operation FlushLog() { return {kFlushLog}; }
Operation Checkpoint(int client, Meanwhile meanwhile) { return {kCheckpoint, client, meanwhile}; }
Operation Analyze() { return {kAnalyze}; }
Operation Crash(CrashKind kind) { return {kCrash, static_cast<int>(kind)}; }

Script RandomHistory(Choices& choices) {
  Script script{{choices.From<int>({1, 2})}, {}};
  for (int i = 0; i < 10; ++i) {
    const int client = choices.From<int>({1, 2});
    const Operation write = Write(client, choices.From<int>({0, 1, 4, 5, 8}));
    const Operation checkpoint = Checkpoint(client, static_cast<Meanwhile>(choices.Below(4)));
    script.before.push_back(choices.From<Operation>(
        {write, write, write, write, Commit(client), Abort(client), FlushLog(), checkpoint}));
  }
  script.before.push_back(FlushLog());
  return script;
}

}  // namespace tuff::grading::stores
