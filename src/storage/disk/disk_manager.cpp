#include "storage/disk/disk_manager.h"

#include <xxhash.h>

#include <algorithm>
#include <array>

#include "common/error.h"

namespace tuff {
namespace {

constexpr Field<uint64_t> kChecksumField{kPageEnd};
constexpr page_id_t kHeaderPageId = 0;

/// Seeded with the page's id, so that a good page in the wrong place fails too.
uint64_t PageChecksum(page_id_t page_id, const char* page) {
  return XXH3_64bits_withSeed(page, kPageEnd, page_id);
}

uint64_t OffsetOfPage(page_id_t page_id) { return uint64_t{page_id} * kPageSize; }

}  // namespace

FileHeader DiskManager::ReadHeader() const {
  std::array<char, kPageSize> page{};
  if (file_.Read(0, page) == 0) {
    return {};
  }
  FileHeader::CheckFormat(page.data(), file_.GetPath());
  ReadPage(kHeaderPageId, page.data());
  FileHeader header = FileHeader::Decode(page.data());
  if (file_.Size() < OffsetOfPage(header.page_count)) {
    throw Error(ErrorCode::kCorruption, "{} is truncated: it has {} bytes and should have {}",
                file_.GetPath(), file_.Size(), OffsetOfPage(header.page_count));
  }
  return header;
}

void DiskManager::WriteHeader(const FileHeader& header) {
  std::array<char, kPageSize> page{};
  header.Encode(page.data());
  file_.Sync();
  WritePage(kHeaderPageId, page.data());
  file_.Sync();
}

void DiskManager::ReadPage(page_id_t page_id, char* page) const {
  if (file_.Read(OffsetOfPage(page_id), {page, kPageSize}) != kPageSize) {
    throw Error(ErrorCode::kCorruption, "{} is truncated: page {} is missing", file_.GetPath(),
                page_id);
  }
  if (kChecksumField.Get(page) != PageChecksum(page_id, page)) {
    throw Error(ErrorCode::kCorruption, "{} is damaged: page {} fails its checksum",
                file_.GetPath(), page_id);
  }
}

void DiskManager::WritePage(page_id_t page_id, const char* page) {
  std::array<char, kPageSize> sealed;
  std::copy_n(page, kPageEnd, sealed.begin());
  kChecksumField.Set(sealed.data(), PageChecksum(page_id, page));
  file_.Write(OffsetOfPage(page_id), sealed);
}

}  // namespace tuff
