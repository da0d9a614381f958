#pragma once

#include "buffer/in_place_store.h"
#include "grading/extensions/recovery/crash_subject.h"
#include "grading/extensions/recovery/roomy_pool.h"

namespace tuff::grading::stores {

enum Kind {
  kBegin,
  kWrite,
  kCommit,
  kAbort,
  kEvict,
  kFlushLog,
  kCheckpoint,
  kAnalyze,
  kCrash,
  kKinds
};

/// An InPlaceStore. Its model is the ledger: the records that have survived say which transactions
/// have committed, and so what each cell must hold.
class StoreSubject final : public CrashSubject {
 public:
  static constexpr cell_id_t kCells = kPages * InPlaceStore::kCellsPerPage;

  StoreSubject(int most_dirty, bool may_crash, Run* run)
      : CrashSubject(may_crash, run), most_dirty_(most_dirty) {}

  std::string Setting() const override;
  std::string Describe(const Operation& operation) const override;
  void Start() override;

 private:
  /// All that the ledger has of one transaction.
  struct Story {
    std::vector<lsn_t> lsns;
    std::vector<lsn_t> updates;
    size_t compensations = 0;
    RecordType last_type = RecordType::kBegin;

    bool IsOver() const {
      return last_type == RecordType::kCommit || last_type == RecordType::kEnd;
    }
  };

  // store_subject.cpp has the operations.
  void OpenStore();
  std::string Do(const Operation& operation) override;
  void DoBegin(int client);
  std::string DoWrite(int client, cell_id_t cell);
  std::string DoEnd(int client, bool commits);
  void BeforeAppend(const LogRecord& record) override;
  void Recover() override;
  void ForgetMemory() override;
  const char* PageInMemory(page_id_t page_id) const override;
  std::string ContentsOf(page_id_t page_id, const char* page) const override;

  // undo_checks.cpp
  std::map<txn_id_t, Story> Stories() const;
  const LogRecord& RecordAt(lsn_t lsn) const { return ledger_.Entries().at(lsn).record; }
  void CheckAnalysis();
  void CheckLoser(txn_id_t txn, const Story& story, const LogAnalysis& analysis, lsn_t redo_lsn);
  void CheckRecordOfUndo(const LogRecord& record);
  /// Every transaction that no client has must be over, and must have left only what it committed.
  void CheckCells();

  const int most_dirty_;
  int64_t last_value_ = 0;

  // A crash takes these.
  std::unique_ptr<InPlaceStore> store_;
  RoomyPool* pool_ = nullptr;
  std::map<int, txn_id_t> txn_of_client_;
  std::map<cell_id_t, int> lock_holders_;
  std::optional<Operation> meanwhile_;
  bool is_undoing_ = false;
};

}  // namespace tuff::grading::stores
