// How a PageSubject judges LogChanges and WritePageAfterLog.

#include <cstring>

#include "common/text.h"
#include "grading/extensions/recovery/page_subject.h"

namespace tuff::grading::logged_pages {

std::string PageSubject::DoChange(const LogRecord& record, page_id_t unchanged,
                                  std::set<page_id_t> changed) {
  std::vector<page_id_t> page_ids(changed.begin(), changed.end());
  if (unchanged != kNoPage) {
    page_ids.insert(page_ids.begin(), unchanged);
  }
  std::map<page_id_t, PageBytes> before;
  std::map<page_id_t, PageBytes> wanted;
  std::vector<ChangedPage> pages;
  for (const page_id_t page_id : page_ids) {
    Version version = LatestVersion(page_id);
    before[page_id] = memory_.at(page_id);
    version.letters += page_id == unchanged ? 0 : 1;
    memory_[page_id] = wanted[page_id] = MakePage(page_id, version);
    pages.push_back({page_id, before[page_id].data(), memory_[page_id].data()});
  }

  // This counts the record of another thread as if it had been appended already.
  const auto count_records = [&] { return ledger_.Entries().size() + (is_overtaken_ ? 1 : 0); };
  const size_t records = count_records();
  const int old_io = counts_.writes + counts_.log_syncs;
  lsn_t lsn = kNoLsn;
  Call([&] { lsn = LogChanges(log_.get(), redo_lsn_, record, pages); });
  Expect(counts_.writes + counts_.log_syncs == old_io, "log_changes_does_io",
         [] { return "LogChanges does I/O"; });
  CheckRecord(record, count_records() - records, !changed.empty(), lsn);
  for (const ChangedPage& page : pages) {
    CheckChange(page, wanted[page.page_id], lsn);
  }
  dirty_.merge(changed);
  return lsn == kNoLsn ? "no record" : "";
}

void PageSubject::CheckRecord(const LogRecord& given, size_t appended, bool has_changes,
                              lsn_t returned) {
  const bool is_needed = has_changes || given.type != RecordType::kPages;
  Expect(appended <= 1, "one_record_for_each_page", [&] {
    return fmt::format("{} are appended, so a crash could keep some changes and lose others",
                       Counted(appended, "record"));
  });
  Expect(appended == 1 || !is_needed, has_changes ? "change_not_logged" : "record_dropped",
         [] { return "no record is appended"; });
  if (!is_needed && appended == 1) {
    const bool has_page = !ledger_.Entries().rbegin()->second.record.changes.empty();
    Expect(false, has_page ? "unchanged_page_logged" : "empty_record_appended",
           [] { return "a record of type kPages is appended, although no page has changed"; });
  }
  const lsn_t lsn = is_needed ? ledger_.Entries().rbegin()->first : kNoLsn;
  Expect(returned == lsn, "wrong_lsn_returned",
         [&] { return fmt::format("LogChanges returns {}, and should return {}", returned, lsn); });
  if (is_needed) {
    LogRecord rest = ledger_.Entries().at(lsn).record;
    rest.changes.clear();
    Expect(rest == given, "record_fields_lost", [] {
      return "the record that is appended differs from the given one in another field";
    });
  }
}

void PageSubject::CheckChange(const ChangedPage& page, const PageBytes& wanted, lsn_t lsn) {
  const auto expect = [&](bool holds, const char* hint_id, std::string_view fault) {
    Expect(holds, hint_id, [&] {
      return fmt::format("page {} {} (its LSN was {}, and the redo point is {})", page.page_id,
                         fault, LsnOf(page.before), redo_lsn_);
    });
  };
  const auto is_as_wanted = [&](const char* bytes) {
    return std::memcmp(bytes, wanted.data(), kPageEnd) == 0;
  };
  std::vector<PageChange> changes;
  if (lsn != kNoLsn) {
    changes = ledger_.Entries().at(lsn).record.changes;
    std::erase_if(changes, [&](const PageChange& each) { return each.page_id != page.page_id; });
  }
  expect(is_as_wanted(page.after), "change_is_wrong", "has other contents after the call");
  if (is_as_wanted(page.before)) {
    expect(changes.empty(), "unchanged_page_logged", "is in the record, but has not changed");
    expect(LsnOf(page.after) == LsnOf(page.before), "unchanged_page_stamped",
           "gets a new LSN, but has not changed");
    return;
  }

  expect(!changes.empty(), "change_not_logged", "has changed, but is not in the record");
  expect(changes.size() == 1, "change_is_wrong", "is in the record twice");
  PageBytes redone;
  std::memcpy(redone.data(), page.before, kPageSize);
  changes[0].ApplyTo(redone.data());
  expect(is_as_wanted(redone.data()), "change_is_wrong",
         "would not get its new contents from redo");
  if (LsnOf(page.before) < redo_lsn_) {
    expect(changes[0].is_image, "no_first_image",
           "gets a delta as its first change, so a torn write of it could not be mended");
  } else {
    const size_t enough = PageChange::Delta(page.page_id, page.before, page.after).bytes.size();
    expect(changes[0].bytes.size() <= enough,
           LsnOf(page.before) == redo_lsn_ ? "image_at_redo_point" : "needless_image",
           "has had its image, but takes more room in the log than a delta would");
  }
  expect(LsnOf(page.after) == lsn, "page_lsn_not_set",
         fmt::format("should have LSN {}, but has {}", lsn, LsnOf(page.after)));
}

void PageSubject::DoEvict(page_id_t page_id) {
  if (!dirty_.contains(page_id)) {
    return;
  }
  const char* page = memory_.at(page_id).data();
  const bool was_durable = LsnOf(page) < log_->GetDurableLsn();
  const Counts old = counts_;
  Call([&] { WritePageAfterLog(log_.get(), &*database_, page_id, page); });

  const std::optional<PageBytes> written = PageInFile(page_id);
  Expect(written && std::memcmp(written->data(), page, kPageLsnField.End()) == 0,
         "page_not_written", [&] { return fmt::format("the file lacks page {}", page_id); });
  Expect(counts_.page_syncs == old.page_syncs, "database_synced",
         [] { return "WritePageAfterLog syncs the database file"; });
  Expect(!was_durable || counts_.log_syncs == old.log_syncs, "needless_flush", [&] {
    return fmt::format("the log is synced, but the record at LSN {} was durable", LsnOf(page));
  });
  dirty_.erase(page_id);
}

}  // namespace tuff::grading::logged_pages
