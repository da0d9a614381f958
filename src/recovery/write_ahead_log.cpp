// Writing a WriteAheadLog. Reading one after a crash is in log_recovery.cpp.

#include "recovery/write_ahead_log.h"

#include <unistd.h>

#include "common/error.h"
#include "recovery/log_format.h"
#include "storage/page/checksum.h"

namespace tuff {
namespace {

/// Unguessable, so that neither an earlier round nor text in a row can pass for a commit frame.
log_id_t DrawLogId() {
  log_id_t id = 0;
  if (::getentropy(&id, sizeof(id)) != 0) {
    throw Error(ErrorCode::kIo, "cannot draw a random id for the log");
  }
  return id | log_format::kIdMark;
}

}  // namespace

void WriteAheadLog::RequireReplaceable(const File& file) {
  std::array<char, sizeof(uint64_t)> bytes{};
  const std::string_view start(bytes.data(), file.Read(0, bytes));
  if (Load<uint64_t>(bytes.data()) != 0 && !log_format::kMagic.starts_with(start)) {
    throw Error(ErrorCode::kIo, "{} is in the way of the database's log: move it", file.GetPath());
  }
}

void WriteAheadLog::Restart() {
  const log_id_t id = DrawLogId();
  std::array<char, log_format::kHeaderSize> header{};
  log_format::kMagic.copy(header.data(), log_format::kMagic.size());
  log_format::kVersion.Set(header.data(), kFormatVersion);
  log_format::kId.Set(header.data(), id);
  file_->Write(0, header);

  id_ = last_digest_ = id;
  end_ = header.size();
  frames_.clear();
  uncommitted_.clear();
}

void WriteAheadLog::AddPage(page_id_t page_id, const char* page) {
  std::array<char, log_format::kPageFrameSize> frame;
  log_format::kTag.Set(frame.data(), page_id);
  char* image = &frame[log_format::kTag.End()];
  SealPage(page_id, page, image);

  const auto earlier = uncommitted_.find(page_id);
  const uint64_t offset = earlier != uncommitted_.end() ? earlier->second.offset : end_;
  file_->Write(offset, frame);
  frames_[page_id] = uncommitted_[page_id] = {offset, kPageChecksumField.Get(image)};
  end_ = std::max(end_, offset + frame.size());
}

void WriteAheadLog::AddCommit(const FileHeader& header, uint64_t synced_size) {
  const uint64_t digest = DigestOfUncommitted();
  std::string frame = std::string(log_format::kRecordStart, '\0') + header.commit_record;
  log_format::kTag.Set(frame.data(), id_);
  log_format::kDigest.Set(frame.data(), digest);
  log_format::kSyncedSize.Set(frame.data(), synced_size);
  log_format::kPageCount.Set(frame.data(), header.page_count);
  log_format::kFirstFreePage.Set(frame.data(), header.first_free_page);
  log_format::kRecordSize.Set(frame.data(), static_cast<uint32_t>(header.commit_record.size()));
  log_format::kChecksum.Set(
      frame.data(), Checksum(std::string_view(frame).substr(log_format::kChecksum.End()), id_));

  file_->Write(end_, frame);
  end_ += frame.size();
  last_digest_ = digest;
  uncommitted_.clear();
}

void WriteAheadLog::RewriteUnsyncedCommits() {
  std::vector<char> buffer(16 * kPageSize);
  for (uint64_t offset = synced_before_crash_; offset < end_; offset += buffer.size()) {
    const std::span piece(buffer.data(), std::min<uint64_t>(buffer.size(), end_ - offset));
    file_->Write(offset, piece.first(file_->Read(offset, piece)));
  }
}

std::vector<page_id_t> WriteAheadLog::ListPages() const {
  std::vector<page_id_t> pages;
  pages.reserve(frames_.size());
  for (const auto& page_and_frame : frames_) {
    pages.push_back(page_and_frame.first);
  }
  return pages;
}

void WriteAheadLog::ReadPage(page_id_t page_id, char* page) const {
  const PageFrame& frame = frames_.at(page_id);
  // After a failed sync, an older image of the page may be back in its place, with a good seal.
  if (file_->Read(frame.offset + log_format::kTag.End(), {page, kPageSize}) != kPageSize ||
      kPageChecksumField.Get(page) != frame.checksum || !IsSealIntact(page_id, page)) {
    throw Error(ErrorCode::kCorruption, "{} is damaged: its copy of page {} fails its checksum",
                file_->GetPath(), page_id);
  }
}

void WriteAheadLog::ShrinkTo(uint64_t size) {
  if (file_->Size() > size) {
    file_->Truncate(size);
  }
}

uint64_t WriteAheadLog::DigestOfUncommitted() const {
  std::string summary;
  for (const auto& [page_id, frame] : uncommitted_) {
    std::array<char, 2 * sizeof(uint64_t)> entry;
    Store(entry.data(), std::array<uint64_t, 2>{page_id, frame.checksum});
    summary.append(entry.data(), entry.size());
  }
  return Checksum(summary, last_digest_);
}

}  // namespace tuff
