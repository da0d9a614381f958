// How a StoreSubject judges AnalyzeLog and UndoTransactions.

#include <array>

#include "common/text.h"
#include "grading/extensions/recovery/store_subject.h"
#include "grading/extensions/recovery/stores.h"
#include "grading/extensions/recovery/written_log.h"
#include "grading/harness/scenario.h"

namespace tuff::grading::stores {
namespace {

constexpr size_t kMostBytesToRead = 512 << 10;

/// Transaction 1 begins and makes one update, and 2 MB of other records follow each of the two.
struct LongLog : WrittenLog, UndoTarget {
  LongLog() {
    txn.first_lsn = Add({.type = RecordType::kBegin, .txn = 1});
    AddFiller(Many(200), 10'000);
    txn.last_lsn = Add(
        {.type = RecordType::kUpdate, .txn = 1, .prev_lsn = txn.first_lsn, .update = {0, 0, 5}});
    AddFiller(Many(200), 10'000);
  }

  lsn_t Apply(const LogRecord& record) override { return Add(record); }
  lsn_t Append(const LogRecord& record) override { return Add(record); }

  TransactionEntry txn;
};

}  // namespace

std::map<txn_id_t, StoreSubject::Story> StoreSubject::Stories() const {
  std::map<txn_id_t, Story> stories;
  for (const auto& [lsn, entry] : ledger_.Entries()) {
    Story& story = stories[entry.record.txn];
    story.lsns.push_back(lsn);
    story.last_type = entry.record.type;
    story.compensations += story.last_type == RecordType::kCompensation ? 1 : 0;
    if (story.last_type == RecordType::kUpdate) {
      story.updates.push_back(lsn);
    }
  }
  stories.erase(kNoTxn);
  return stories;
}

void StoreSubject::CheckAnalysis() {
  const std::unique_ptr<LogFile> file = LogFile::Open(disk_.Inspect(true, false));
  CheckpointRecord checkpoint;
  LogAnalysis analysis;
  Call([&] { checkpoint = ReadLastCheckpoint(*file); });
  Call([&] { analysis = AnalyzeLog(*file, checkpoint); });
  Tell([&] {
    const auto describe = [](const auto& loser) {
      return fmt::format("txn {} from {} to {}", loser.first, loser.second.first_lsn,
                         loser.second.last_lsn);
    };
    return analysis.losers.empty() ? "AnalyzeLog finds no loser"
                                   : "AnalyzeLog finds " + Join(analysis.losers, describe);
  });

  const std::map<txn_id_t, Story> stories = Stories();
  for (const auto& loser : analysis.losers) {
    Expect(stories.contains(loser.first), "record_of_no_transaction", [&] {
      return fmt::format("transaction {} is a loser, but there is no such transaction",
                         loser.first);
    });
  }
  for (const auto& story : stories) {
    CheckLoser(story.first, story.second, analysis, checkpoint.redo_lsn);
  }
  const txn_id_t highest = stories.empty() ? kNoTxn : stories.rbegin()->first;
  Expect(analysis.next_txn > highest, "txn_id_reused", [&] {
    return fmt::format("next_txn is {}, but the ids up to {} have been used", analysis.next_txn,
                       highest);
  });
}

void StoreSubject::CheckLoser(txn_id_t txn, const Story& story, const LogAnalysis& analysis,
                              lsn_t redo_lsn) {
  const auto expect = [&](bool holds, const char* hint_id, std::string_view fault) {
    Expect(holds, hint_id, [&] { return fmt::format("transaction {} {}", txn, fault); });
  };
  const auto loser = analysis.losers.find(txn);
  const bool is_listed = loser != analysis.losers.end();
  const bool is_before_checkpoint = story.lsns.back() < ledger_.DurableMaster().checkpoint_lsn;
  if (story.IsOver()) {
    const char* hint_id =
        story.last_type == RecordType::kCommit ? "winner_is_loser" : "end_ignored_by_analysis";
    expect(!is_listed, is_before_checkpoint ? "stale_table_wins" : hint_id,
           "is over, but analysis takes it for a loser");
    return;
  }
  const char* hint_id = story.lsns.back() < redo_lsn ? "table_ignored" : "loser_missed";
  const bool has_aborted = story.last_type == RecordType::kAbort || story.compensations > 0;
  expect(is_listed, has_aborted ? "abort_taken_for_end" : hint_id,
         "has neither committed nor ended, but is no loser");
  const auto [first_lsn, last_lsn] = loser->second;
  hint_id = is_before_checkpoint ? "stale_table_wins" : "wrong_last_lsn";
  expect(last_lsn == story.lsns.back(), hint_id,
         fmt::format("has the last_lsn {}, but its last record is at {}", last_lsn,
                     story.lsns.back()));
  expect(first_lsn == story.lsns.front(),
         story.lsns.front() < redo_lsn && first_lsn == kNoLsn ? "table_ignored" : "wrong_first_lsn",
         fmt::format("has the first_lsn {}, but began at {}", first_lsn, story.lsns.front()));
}

void StoreSubject::CheckRecordOfUndo(const LogRecord& record) {
  const auto expect = [&](bool holds, const char* hint_id, std::string_view fault) {
    Expect(holds, hint_id,
           [&] { return fmt::format("undo logs \"{}\", {}", ToString(record), fault); });
  };
  const std::map<txn_id_t, Story> stories = Stories();
  const auto found = stories.find(record.txn);
  const bool is_end = record.type == RecordType::kEnd;
  expect(is_end || record.type == RecordType::kCompensation, "not_a_compensation",
         "which is neither a compensation nor an end");
  expect(found != stories.end(), "undo_record_without_txn", "which is of no loser");
  const Story& story = found->second;
  expect(!story.IsOver(), "ended_too_early", "but that transaction is over");
  expect(record.prev_lsn == story.lsns.back(), "chain_broken",
         fmt::format("but that transaction's latest record is at {}", story.lsns.back()));
  if (is_end) {
    return;
  }
  if (story.compensations >= story.updates.size()) {
    FailWithHarm(
        "undone_twice",
        fmt::format("transaction {} gets more compensations than it has updates", record.txn));
  }

  // What follows is only a guess at the cause, in case a cell turns out to be wrong.
  const size_t left = story.updates.size() - story.compensations - 1;
  const LogRecord& next = RecordAt(story.updates[left]);
  const auto undoes = [&](lsn_t lsn) {
    const CellUpdate& update = RecordAt(lsn).update;
    return record.update.cell == update.cell && record.update.after == update.before;
  };
  if (record.update == next.update) {
    Suspect("after_not_swapped");
  } else if (!undoes(story.updates[left])) {
    const auto position = std::ranges::find_if(story.updates, undoes) - story.updates.begin();
    Suspect(static_cast<size_t>(position) > left ? "undone_twice" : "undone_in_wrong_order");
  } else if (record.undo_next_lsn != next.prev_lsn) {
    Suspect("wrong_undo_next");
  } else if (record.changes.empty()) {
    Suspect("compensation_not_applied");
  }
}

void StoreSubject::CheckCells() {
  std::array<int64_t, kCells> wanted{};
  std::map<txn_id_t, Story> stories = Stories();
  std::set<txn_id_t> running;
  for (const auto& client : txn_of_client_) {
    running.insert(client.second);
  }
  for (const auto& [lsn, entry] : ledger_.Entries()) {
    const LogRecord& record = entry.record;
    if (record.type == RecordType::kUpdate &&
        (running.contains(record.txn) || stories[record.txn].last_type == RecordType::kCommit)) {
      wanted.at(record.update.cell) = record.update.after;
    }
  }
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    const PageBytes in_file = PageInFile(page_id).value_or(PageBytes{});
    const char* page = PageInMemory(page_id) != nullptr ? PageInMemory(page_id) : in_file.data();
    for (cell_id_t cell = 0; cell < kCells; ++cell) {
      const int64_t value = InPlaceStore::ValueIn(page, cell);
      if (InPlaceStore::PageOf(cell) == page_id && value != wanted[cell]) {
        FailWithHarm("update_not_undone", fmt::format("cell {} holds {}, and should hold {}", cell,
                                                      value, wanted[cell]));
      }
    }
  }
  for (const auto& story : stories) {
    Expect(story.second.IsOver() || running.contains(story.first), "no_end_record", [&] {
      return fmt::format("transaction {} has been undone, but has no kEnd", story.first);
    });
  }
}

void CheckReadsOfAnalysis() {
  CheckScenario("A long log ends at its checkpoint's redo point. One transaction is open.", [] {
    LongLog log;
    const CheckpointRecord checkpoint{log.ledger.End(), {{1, log.txn}}, 2};
    log.file->SetMaster({log.Add(checkpoint.ToRecord()), kFirstLsn});
    const LogAnalysis analysis = AnalyzeLog(*log.file, checkpoint);
    Require(analysis.losers == checkpoint.transactions, "table_ignored",
            "it should be the one loser");
    Require(log.lowest_offset_read >= checkpoint.redo_lsn, "analysis_reads_old_log",
            "AnalyzeLog reads the log before the redo point");
  });
}

void CheckReadsOfUndo() {
  CheckScenario(
      "A transaction with one update is undone. Megabytes of other records follow its own.", [] {
        LongLog log;
        const size_t records = log.ledger.Entries().size();
        UndoTransactions(*log.file, {{1, log.txn}}, &log);
        Require(log.ledger.Entries().size() == records + 2, "update_not_undone",
                "it should log one compensation and one end");
        Require(log.bytes_read <= kMostBytesToRead, "undo_scans_the_log",
                fmt::format("it reads {} bytes, and may read 512 KiB", log.bytes_read));
      });
}

void CheckUnreadableUpdate() {
  CheckScenario("A transaction is undone, but the record of its update has been damaged.", [] {
    LongLog log;
    log.file->Write(log.txn.last_lsn, std::string("damage"));
    RequireError(ErrorCode::kCorruption, "damaged_record_ignored", "UndoTransactions", [&] {
      UndoTransactions(*log.file, {{1, log.txn}}, &log);
    });
  });
}

}  // namespace tuff::grading::stores
