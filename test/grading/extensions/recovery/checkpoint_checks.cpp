// What a PageSubject gives to a checkpoint, and how it judges one.

#include "common/text.h"
#include "grading/extensions/recovery/logged_pages.h"
#include "grading/extensions/recovery/page_subject.h"
#include "grading/extensions/recovery/written_log.h"
#include "grading/harness/scenario.h"

namespace tuff::grading::logged_pages {
namespace {

constexpr int kMostOwnLogSyncs = 3;

bool IsCheckpointAt(const Ledger& ledger, lsn_t lsn) {
  const auto entry = ledger.Entries().find(lsn);
  return entry != ledger.Entries().end() && entry->second.record.type == RecordType::kCheckpoint;
}

lsn_t OldestBegin(const TransactionTable& open, lsn_t limit) {
  std::set<lsn_t> lsns = {limit};
  for (const auto& txn : open) {
    lsns.insert(txn.second.first_lsn);
  }
  return *lsns.begin();
}

}  // namespace

void PageSubject::DoCheckpoint(int calls, int meanwhile) {
  const lsn_t old_end = ledger_.End();
  progress_ = Progress{calls, meanwhile};
  counts_ = {};
  Call([&] { TakeCheckpoint(this, log_.get(), file_.get()); });
  CheckNewCheckpoint(old_end);

  const int own_syncs = counts_.log_syncs - progress_->syncs_for_others;
  Expect(
      counts_.page_syncs <= 1 && own_syncs <= kMostOwnLogSyncs, "checkpoint_syncs_too_often", [&] {
        return fmt::format("the checkpoint makes {} syncs of the database file, and {} of the log",
                           counts_.page_syncs, own_syncs);
      });
  progress_.reset();
}

void PageSubject::CheckNewCheckpoint(lsn_t old_end) {
  const MasterRecord master = ledger_.DurableMaster();
  Expect(master.checkpoint_lsn >= old_end, "master_not_moved",
         [] { return "TakeCheckpoint returns, but no new checkpoint is in force"; });
  Expect(IsCheckpointAt(ledger_, master.checkpoint_lsn), "master_points_elsewhere", [&] {
    return fmt::format("the master record points to LSN {}, where no checkpoint's record starts",
                       master.checkpoint_lsn);
  });
  const auto logged = CheckpointRecord::From(ledger_.Entries().at(master.checkpoint_lsn).record);
  Expect(progress_->redo_lsn == logged.redo_lsn, "wrong_redo_point", [&] {
    return fmt::format("the record has the redo point {}, which MoveRedoPoint did not return",
                       logged.redo_lsn);
  });
  const std::optional<CheckpointRecord>& state = progress_->state;
  Expect(state && state->transactions == logged.transactions && state->data == logged.data &&
             state->next_txn == logged.next_txn,
         "state_not_logged",
         [] { return "the record lacks a part of what DescribeState returns"; });

  // Analysis learns of a transaction from the record, or from the log after the redo point.
  for (const auto& txn : OpenTransactions()) {
    Expect(txn.second.first_lsn >= logged.redo_lsn || logged.transactions.contains(txn.first),
           "state_taken_too_early", [&] {
             return fmt::format(
                 "transaction {} began before the redo point and is still open, but "
                 "the record does not list it",
                 txn.first);
           });
  }
  const lsn_t needed = OldestBegin(OpenTransactions(), logged.redo_lsn);
  Expect(master.start_lsn <= needed,
         master.start_lsn > logged.redo_lsn ? "redo_log_given_up" : "undo_log_given_up", [&] {
           return fmt::format("the log now starts at {}, but recovery may need it from {} on",
                              master.start_lsn, needed);
         });
  const lsn_t enough = OldestBegin(logged.transactions, logged.redo_lsn);
  Expect(master.start_lsn >= enough, "log_not_given_up", [&] {
    return fmt::format("the log still starts at {}, but nothing before {} is needed",
                       master.start_lsn, enough);
  });
}

lsn_t PageSubject::ReadRedoPoint() {
  const MasterRecord master = file_->GetMaster();
  CheckpointRecord wanted{.redo_lsn = master.start_lsn};
  if (master.checkpoint_lsn != kNoLsn) {
    if (!IsCheckpointAt(ledger_, master.checkpoint_lsn)) {
      FailWithHarm("master_points_elsewhere",
                   fmt::format("the master record points to LSN {}, but the log has no checkpoint "
                               "there",
                               master.checkpoint_lsn));
    }
    wanted = CheckpointRecord::From(ledger_.Entries().at(master.checkpoint_lsn).record);
  }
  Tell([] { return "calls ReadLastCheckpoint"; });
  const char* hint_id =
      master.checkpoint_lsn == kNoLsn ? "no_checkpoint_yet" : "wrong_checkpoint_read";
  hint_for_error_ = hint_id;
  CheckpointRecord found;
  Call([&] { found = ReadLastCheckpoint(*file_); });
  hint_for_error_ = nullptr;
  Expect(found.ToRecord() == wanted.ToRecord(), hint_id, [&] {
    return fmt::format(R"(ReadLastCheckpoint returns "{}", and should return "{}")",
                       ToString(found.ToRecord()), ToString(wanted.ToRecord()));
  });
  return found.redo_lsn;
}

/// When the master record is written, all that it stands for should be durable.
void PageSubject::BeforeWriteOrSync(const DiskCall& call) {
  if (!progress_ || !call.is_log || call.kind != DiskCall::Kind::kWrite || !IsMasterWrite(call)) {
    return;
  }
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    const auto lacks_change = [&](bool only_durable) {
      const std::optional<PageBytes> page = PageInFile(page_id, only_durable);
      return (page ? LsnOf(page->data()) : kNoLsn) < progress_->lsns_at_redo_point[page_id];
    };
    if (lacks_change(false)) {
      Suspect(progress_->has_listed_early ? "listed_before_redo_point" : "dirty_page_left");
    } else if (lacks_change(true)) {
      Suspect("pages_not_synced");
    }
  }
  const lsn_t durable = ledger_.DurableEnd();
  const auto& entries = ledger_.Entries();
  if (std::any_of(entries.lower_bound(durable), entries.end(),
                  [&](const auto& entry) { return IsCheckpointAt(ledger_, entry.first); })) {
    Suspect("master_before_record");
  }
}

void PageSubject::BeforeAppend(const LogRecord& record) {
  if (progress_ && record.type == RecordType::kCheckpoint) {
    LetOthersWork();
  } else if (std::exchange(is_overtaken_, false)) {
    Tell([] { return "another thread comes first"; });
    log_->Append({.data = "of another thread"});
  }
}

void PageSubject::LetOthersWork() {
  if (--progress_->calls_until_meanwhile != 0) {
    return;
  }
  const int what = progress_->meanwhile;
  Operations operations = {Change(what)};
  if (what >= kChangeAndEvict1) {
    operations = what == kChangeAndEvict1 ? Operations{Change(1), Evict(1)}
                                          : Operations{what == kBegin2 ? Begin(2) : Commit(1)};
  }
  const int old_syncs = counts_.log_syncs;
  for (const Operation& operation : operations) {
    Tell([&] { return "another thread: " + Describe(operation); });
    Do(operation);
  }
  progress_->syncs_for_others += counts_.log_syncs - old_syncs;
}

lsn_t PageSubject::MoveRedoPoint() {
  const Scheduler::Scope ours(nullptr);
  const lsn_t lsn = ledger_.End();
  progress_->redo_lsn = redo_lsn_ = lsn;
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    progress_->lsns_at_redo_point[page_id] = LatestVersion(page_id).lsn;
  }
  Tell([&] { return fmt::format("MoveRedoPoint returns {}", lsn); });
  LetOthersWork();
  return lsn;
}

std::vector<page_id_t> PageSubject::ListDirtyPages() {
  const Scheduler::Scope ours(nullptr);
  std::vector<page_id_t> page_ids(dirty_.begin(), dirty_.end());
  progress_->has_listed_early = !progress_->redo_lsn;
  Tell([&] {
    return fmt::format("ListDirtyPages returns [{}]",
                       Join(page_ids, [](page_id_t page_id) { return std::to_string(page_id); }));
  });
  LetOthersWork();
  return page_ids;
}

void PageSubject::WriteDirtyPage(page_id_t page_id) {
  const Scheduler::Scope ours(nullptr);
  const int old_syncs = counts_.log_syncs;
  DoEvict(page_id);
  progress_->syncs_for_others += counts_.log_syncs - old_syncs;
  LetOthersWork();
}

void PageSubject::SyncPages() {
  const Scheduler::Scope ours(nullptr);
  database_->Sync();
  LetOthersWork();
}

CheckpointRecord PageSubject::DescribeState() {
  const Scheduler::Scope ours(nullptr);
  CheckpointRecord state{.transactions = OpenTransactions(), .next_txn = 7, .data = "state"};
  progress_->state = state;
  Tell([&] { return "DescribeState lists " + Counted(state.transactions.size(), "transaction"); });
  LetOthersWork();
  return state;
}

void CheckUnreadableCheckpoint() {
  CheckScenario("The master record points to a checkpoint whose record has been damaged.", [] {
    WrittenLog log(4096);
    const lsn_t lsn = log.Add(CheckpointRecord{.redo_lsn = kFirstLsn}.ToRecord());
    log.file->SetMaster({lsn, kFirstLsn});
    log.file->Write(lsn, std::string("damage"));
    RequireError(ErrorCode::kCorruption, "damaged_checkpoint_ignored", "ReadLastCheckpoint",
                 [&] { ReadLastCheckpoint(*log.file); });
  });
}

}  // namespace tuff::grading::logged_pages
