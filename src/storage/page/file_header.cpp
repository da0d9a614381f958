#include "storage/page/file_header.h"

#include <algorithm>

#include "common/assert.h"
#include "common/error.h"

namespace tuff {
namespace {

constexpr std::string_view kMagic{"Tuff database\n\0\0", 16};
constexpr uint32_t kFormatVersion = 1;

constexpr Field<uint32_t> kFormatVersionField{16};
constexpr Field<page_id_t> kFilePageCount{20};
constexpr Field<page_id_t> kFirstFreePage{24};
constexpr Field<uint32_t> kCommitRecordSize{28};

static_assert(kCommitRecordSize.End() + FileHeader::kMaxCommitRecordSize == kPageEnd);

}  // namespace

void FileHeader::CheckFormat(const char* page, std::string_view path) {
  if (std::string_view(page, kMagic.size()) != kMagic) {
    throw Error(ErrorCode::kCorruption, "{} is not a Tuff database", path);
  }
  if (const uint32_t version = kFormatVersionField.Get(page); version != kFormatVersion) {
    throw Error(ErrorCode::kCorruption, "{} has format version {}, and this Tuff reads version {}",
                path, version, kFormatVersion);
  }
}

FileHeader FileHeader::Decode(const char* page) {
  const size_t record_size = std::min<size_t>(kCommitRecordSize.Get(page), kMaxCommitRecordSize);
  return {kFilePageCount.Get(page), kFirstFreePage.Get(page),
          std::string(page + kCommitRecordSize.End(), record_size)};
}

void FileHeader::Encode(char* page) const {
  TUFF_ASSERT(commit_record.size() <= kMaxCommitRecordSize, "the commit record fits the header");
  std::fill_n(page, kPageSize, '\0');
  kMagic.copy(page, kMagic.size());
  kFormatVersionField.Set(page, kFormatVersion);
  kFilePageCount.Set(page, page_count);
  kFirstFreePage.Set(page, first_free_page);
  kCommitRecordSize.Set(page, static_cast<uint32_t>(commit_record.size()));
  commit_record.copy(page + kCommitRecordSize.End(), commit_record.size());
}

}  // namespace tuff
