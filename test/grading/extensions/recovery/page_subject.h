#pragma once

#include <array>

#include "grading/extensions/recovery/crash_subject.h"
#include "recovery/checkpoint.h"
#include "recovery/redo.h"
#include "recovery/wal_rule.h"

namespace tuff::grading::logged_pages {

enum Kind {
  kChange,
  kTouch,
  kBegin,
  kCommit,
  kPushLog,
  kOvertake,
  kEvict,
  kSaveAll,
  kCheckpoint,
  kCrash,
  kFailNext,
  kKinds
};

/// The last of the tasks that a subject calls.
enum class Stage { kWalRule, kRedo, kCheckpoint };

/// A store of pages that needs only redo, as the engine's does. logged_pages.h describes it.
class PageSubject final : public CrashSubject, private CheckpointTarget {
 public:
  PageSubject(Stage stage, Run* run) : CrashSubject(stage != Stage::kWalRule, run), stage_(stage) {}

  std::string Setting() const override;
  std::string Describe(const Operation& operation) const override;
  void Start() override;

 private:
  /// The bytes of a page follow from these.
  struct Version {
    int letters = 0;
    lsn_t lsn = kNoLsn;
  };

  /// What the running checkpoint has done so far.
  struct Progress {
    int calls_until_meanwhile = 0;
    int meanwhile = 0;
    std::optional<lsn_t> redo_lsn{};
    std::optional<CheckpointRecord> state{};
    std::map<page_id_t, lsn_t> lsns_at_redo_point{};
    bool has_listed_early = false;
    int syncs_for_others = 0;
  };

  // page_subject.cpp has the operations.
  static PageBytes MakePage(page_id_t page_id, const Version& version);
  /// As of the end of the ledger.
  Version LatestVersion(page_id_t page_id) const;
  TransactionTable OpenTransactions() const;
  std::string Do(const Operation& operation) override;
  std::string DoRecord(RecordType type, int txn);
  void DoSaveAll();
  void ForgetMemory() override;
  const char* PageInMemory(page_id_t page_id) const override;
  std::string ContentsOf(page_id_t page_id, const char* page) const override;

  // wal_checks.cpp
  /// Page 0 stands for none.
  std::string DoChange(const LogRecord& record, page_id_t unchanged, std::set<page_id_t> changed);
  void CheckRecord(const LogRecord& given, size_t appended, bool has_changes, lsn_t returned);
  void CheckChange(const ChangedPage& page, const PageBytes& wanted, lsn_t lsn);
  void DoEvict(page_id_t page_id);

  // redo_checks.cpp
  void Recover() override;
  void CheckRedo(const RedoResult& result);
  void CheckRedonePage(page_id_t page_id, const RedoResult& result);

  // checkpoint_checks.cpp
  void DoCheckpoint(int calls, int meanwhile);
  void CheckNewCheckpoint(lsn_t old_end);
  lsn_t ReadRedoPoint();
  void BeforeWriteOrSync(const DiskCall& call) override;
  void BeforeAppend(const LogRecord& record) override;
  void LetOthersWork();
  CheckpointRecord DescribeState() override;
  std::vector<page_id_t> ListDirtyPages() override;
  lsn_t MoveRedoPoint() override;
  void SyncPages() override;
  void WriteDirtyPage(page_id_t page_id) override;

  const Stage stage_;
  std::optional<DiskManager> database_{disk_.Open(false)};
  lsn_t redo_lsn_ = kFirstLsn;
  std::optional<Progress> progress_;
  /// Whether another thread is about to append, just before the next record.
  bool is_overtaken_ = false;

  // A crash takes these.
  std::unique_ptr<LogFile> file_;
  std::unique_ptr<LogWriter> log_;
  std::map<page_id_t, PageBytes> memory_;
  std::set<page_id_t> dirty_;
};

}  // namespace tuff::grading::logged_pages
