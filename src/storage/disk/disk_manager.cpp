#include "storage/disk/disk_manager.h"

#include <algorithm>

#include "common/error.h"
#include "storage/page/checksum.h"

namespace tuff {
namespace {

constexpr page_id_t kHeaderPageId = 0;
constexpr Field<uint32_t> kFileVersion{16};
constexpr Field<page_id_t> kFilePageCount{20};
constexpr Field<page_id_t> kFileFirstFreePage{24};
constexpr Field<uint32_t> kFileRecordSize{28};
constexpr Field<log_id_t> kFileLogId{32};
constexpr Field<lsn_t> kFileNextLsn{40};
constexpr size_t kRecordStart = kFileNextLsn.End();
constexpr size_t kRecordRoom = kPageEnd - kRecordStart;

uint64_t OffsetOfPage(page_id_t page_id) { return uint64_t{page_id} * kPageSize; }

PageBytes BlankHeaderPage() {
  PageBytes page{};
  kFileMagic.copy(page.data(), kFileMagic.size());
  kFileVersion.Set(page.data(), kFormatVersion);
  return page;
}

}  // namespace

std::optional<log_id_t> DiskManager::ReadLogId() const {
  PageBytes page{};
  if (file_->Read(0, page) == 0) {
    return kNoLog;
  }
  // Only a file's very first write can leave the magic number out.
  if (file_->Size() <= kPageSize && Load<uint64_t>(page.data()) == 0) {
    return std::nullopt;
  }
  CheckFormat(page.data());
  return IsSealIntact(kHeaderPageId, page.data()) ? std::optional(kFileLogId.Get(page.data()))
                                                  : std::nullopt;
}

FileHeader DiskManager::ReadHeader() const {
  PageBytes page{};
  if (file_->Read(0, page) == 0) {
    return {};
  }
  CheckFormat(page.data());
  ReadPage(kHeaderPageId, page.data());
  const size_t record_size = kFileRecordSize.Get(page.data());
  FileHeader header{kFilePageCount.Get(page.data()), kFileFirstFreePage.Get(page.data()),
                    std::string(&page[kRecordStart], std::min(record_size, kRecordRoom)),
                    kFileNextLsn.Get(page.data())};
  if (SizeInPages() < header.page_count) {
    throw Error(ErrorCode::kCorruption, "{} is truncated: it has {} bytes and should have {}",
                GetPath(), file_->Size(), OffsetOfPage(header.page_count));
  }
  std::string& record = header.commit_record;
  for (page_id_t next = header.page_count; record.size() < record_size; ++next) {
    ReadPage(next, page.data());
    record.append(page.data(), std::min(record_size - record.size(), kPageEnd));
  }
  return header;
}

void DiskManager::DependOnLog(log_id_t log_id) {
  PageBytes page = BlankHeaderPage();
  kFileLogId.Set(page.data(), log_id);
  WritePage(kHeaderPageId, page.data());
  Sync();
}

void DiskManager::WriteHeader(const FileHeader& header) {
  const std::string& record = header.commit_record;
  page_id_t next = header.page_count;
  for (size_t done = kRecordRoom; done < record.size(); done += kPageEnd) {
    PageBytes rest{};
    record.copy(rest.data(), kPageEnd, done);
    WritePage(next++, rest.data());
  }
  Sync();

  PageBytes page = BlankHeaderPage();
  kFilePageCount.Set(page.data(), header.page_count);
  kFileFirstFreePage.Set(page.data(), header.first_free_page);
  kFileRecordSize.Set(page.data(), static_cast<uint32_t>(record.size()));
  kFileNextLsn.Set(page.data(), header.next_lsn);
  record.copy(&page[kRecordStart], kRecordRoom);
  WritePage(kHeaderPageId, page.data());
  Sync();
}

void DiskManager::ReadPage(page_id_t page_id, char* page) const {
  if (file_->Read(OffsetOfPage(page_id), {page, kPageSize}) != kPageSize) {
    throw Error(ErrorCode::kCorruption, "{} is truncated: page {} is missing", GetPath(), page_id);
  }
  if (!IsSealIntact(page_id, page)) {
    throw Error(ErrorCode::kCorruption, "{} is damaged: page {} fails its checksum", GetPath(),
                page_id);
  }
}

void DiskManager::WritePage(page_id_t page_id, const char* page) {
  PageBytes sealed;
  SealPage(page_id, page, sealed.data());
  file_->Write(OffsetOfPage(page_id), sealed);
}

void DiskManager::ReservePages(page_id_t first, page_id_t end) {
  file_->Reserve(OffsetOfPage(first), OffsetOfPage(end - first));
}

void DiskManager::ShrinkTo(page_id_t page_count) {
  if (file_->Size() > OffsetOfPage(page_count)) {
    file_->Truncate(OffsetOfPage(page_count));
  }
}

void DiskManager::Sync() {
  if (has_failed_) {
    throw Error(ErrorCode::kIo, "{} takes no more changes since a sync failed: open it again",
                GetPath());
  }
  try {
    file_->Sync();
  } catch (const Error&) {
    has_failed_ = true;
    throw;
  }
}

void DiskManager::CheckFormat(const char* header_page) const {
  if (std::string_view(header_page, kFileMagic.size()) != kFileMagic) {
    throw Error(ErrorCode::kCorruption, "{} is not a Tuff database", GetPath());
  }
  if (file_->Size() < kFileVersion.End()) {
    throw Error(ErrorCode::kCorruption, "{} is truncated within its header", GetPath());
  }
  if (const uint32_t version = kFileVersion.Get(header_page); version != kFormatVersion) {
    throw Error(ErrorCode::kCorruption,
                "{} has format version {}, and this Tuff reads versions 1 to {}", GetPath(),
                version, kFormatVersion);
  }
}

}  // namespace tuff
