// How a PageSubject recovers, and judges Redo.

#include <cstring>

#include "grading/extensions/recovery/logged_pages.h"
#include "grading/extensions/recovery/page_subject.h"
#include "grading/extensions/recovery/written_log.h"
#include "grading/harness/scenario.h"

namespace tuff::grading::logged_pages {
namespace {

/// Page 1 is "a" in the file, and the log's only record is a delta that makes it "ab".
struct LoneDelta : WrittenLog {
  LoneDelta() : WrittenLog(4096) {
    const PageBytes before{'a'};
    database.WritePage(1, before.data());
    Add({.changes = {PageChange::Delta(1, before.data(), after.data())}});
  }

  const PageBytes after{'a', 'b'};
  DiskManager database{disk.Open(false)};
};

}  // namespace

void PageSubject::Recover() {
  if (stage_ == Stage::kWalRule) {
    return;
  }
  // A DiskManager whose sync has failed refuses every later one.
  database_.emplace(disk_.Open(false));
  file_ = LogFile::Open(disk_.Open(true));
  if (stage_ == Stage::kCheckpoint) {
    redo_lsn_ = ReadRedoPoint();
  }

  Tell([&] { return fmt::format("calls Redo from LSN {}", redo_lsn_); });
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    if (!PageInFile(page_id) && LatestVersion(page_id).letters > 0) {
      hint_for_error_ = "torn_page_not_mended";
    }
  }
  counts_ = {};
  RedoResult result;
  Call([&] { result = Redo(*file_, redo_lsn_, *database_); });
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    const auto redone = result.pages.find(page_id);
    memory_[page_id] =
        redone != result.pages.end() ? redone->second : PageInFile(page_id).value_or(PageBytes{});
  }
  CheckRedo(result);

  file_->Repair(result.end_lsn);
  log_ = MakeWatchedLog(file_.get(), result.end_lsn);
  for (const auto& [page_id, page] : result.pages) {
    database_->WritePage(page_id, page.data());
  }
}

void PageSubject::CheckRedo(const RedoResult& result) {
  Expect(result.end_lsn == ledger_.End(), "redo_wrong_end", [&] {
    return fmt::format("Redo says that the log ends at {}, not at {}", result.end_lsn,
                       ledger_.End());
  });
  for (const auto& redone : result.pages) {
    Expect(1 <= redone.first && redone.first <= kPages, "page_redone_needlessly",
           [&] { return fmt::format("Redo returns page {}, which does not exist", redone.first); });
  }
  for (page_id_t page_id = 1; page_id <= kPages; ++page_id) {
    CheckRedonePage(page_id, result);
  }
  for (const page_id_t page_id : counts_.pages_read) {
    Expect(LatestVersion(page_id).lsn >= redo_lsn_, "redo_reads_other_pages", [&] {
      return fmt::format("Redo reads page {}, which no record from {} on changes", page_id,
                         redo_lsn_);
    });
    Expect(counts_.pages_read.count(page_id) == 1, "redo_reads_page_twice",
           [&] { return fmt::format("Redo reads page {} more than once", page_id); });
  }
}

void PageSubject::CheckRedonePage(page_id_t page_id, const RedoResult& result) {
  const Version latest = LatestVersion(page_id);
  const PageBytes wanted = MakePage(page_id, latest);
  const char* found = memory_.at(page_id).data();
  const std::optional<PageBytes> in_file = PageInFile(page_id);
  const bool is_returned = result.pages.contains(page_id);

  if (std::memcmp(found, wanted.data(), kPageLsnField.End()) != 0) {
    const char* hint_id = is_returned ? "redone_page_is_wrong" : "page_not_redone";
    if (std::memcmp(found, wanted.data(), kPageEnd) == 0) {
      hint_id = "redo_lsn_not_set";
    } else if (latest.lsn < redo_lsn_) {
      hint_id = "change_before_redo_point";
    } else if (!in_file && !is_returned) {
      hint_id = "torn_page_not_mended";
    }
    FailWithHarm(hint_id, fmt::format("after redo, page {} is {} with LSN {}, and should be {} "
                                      "with LSN {}",
                                      page_id, ContentsOf(page_id, found), LsnOf(found),
                                      ContentsOf(page_id, wanted.data()), latest.lsn));
  }
  const bool was_current = in_file ? LsnOf(in_file->data()) == latest.lsn : latest.letters == 0;
  Expect(!is_returned || !was_current, "page_redone_needlessly", [&] {
    return fmt::format("Redo returns page {}, but the file has its latest version", page_id);
  });
}

void CheckDeltaOnAGoodPage() {
  CheckScenario("Page 1 is whole in the file, and its only record in the log is a delta.", [] {
    const LoneDelta log;
    RedoResult result;
    RequireSuccess("file_not_used", "Redo",
                   [&] { result = Redo(*log.file, kFirstLsn, log.database); });
    Require(result.pages.contains(1) && std::string_view(result.pages.at(1).data(), 2) == "ab",
            "file_not_used", "Redo should return the page of the file, with the delta applied");
  });
}

void CheckChangesInOtherRecords() {
  for (const RecordType type :
       {RecordType::kUpdate, RecordType::kCompensation, RecordType::kAllocation}) {
    const PageBytes page{'z'};
    const LogRecord record{.type = type,
                           .txn = 5,
                           .changes = {PageChange::Image(1, page.data())},
                           .data = std::string(2, '\1')};
    CheckScenario("The log's last record is \"" + ToString(record) + "\". Nothing commits.", [&] {
      LoneDelta log;
      log.Add(record);
      const RedoResult result = Redo(*log.file, kFirstLsn, log.database);
      Require(result.pages.contains(1) && result.pages.at(1)[0] == 'z', "record_type_skipped",
              "Redo should return page 1 as that image has it");
    });
  }
}

void CheckDeltaOnATornPage() {
  CheckScenario("Page 1 is damaged in the file, and its only record in the log is a delta.", [] {
    LoneDelta log;
    log.disk.Open(false)->Write(kPageSize + 100, std::string("damage"));
    RequireError(ErrorCode::kCorruption, "delta_on_torn_page", "Redo",
                 [&] { Redo(*log.file, kFirstLsn, log.database); });
  });
}

void CheckFailedPageRead() {
  CheckScenario("The log has an image of page 2, and every read of a page throws kIo.", [] {
    LoneDelta log;
    const lsn_t lsn = log.Add({.changes = {PageChange::Image(2, log.after.data())}});
    log.disk.Observe([](const DiskCall& call) {
      if (!call.is_log) {
        throw Error(ErrorCode::kIo, "the test makes this read fail");
      }
    });
    RequireError(ErrorCode::kIo, "read_error_taken_for_tear", "Redo",
                 [&] { Redo(*log.file, lsn, log.database); });
  });
}

}  // namespace tuff::grading::logged_pages
