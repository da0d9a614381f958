// Reading a WriteAheadLog after a crash. Nothing here writes, so recovery can itself be cut short.

#include <limits>

#include "common/error.h"
#include "recovery/log_format.h"
#include "recovery/write_ahead_log.h"
#include "storage/page/checksum.h"

namespace tuff {

std::optional<FileHeader> WriteAheadLog::Recover() {
  std::array<char, log_format::kHeaderSize> header{};
  if (file_->Read(0, header) != header.size() ||
      std::string_view(header.data(), log_format::kMagic.size()) != log_format::kMagic ||
      log_format::kVersion.Get(header.data()) != kFormatVersion) {
    return std::nullopt;
  }
  id_ = last_digest_ = log_format::kId.Get(header.data());
  end_ = header.size();

  std::optional<FileHeader> last;
  for (uint64_t offset = end_;;) {
    if (const auto page = TryReadPageFrame(offset)) {
      uncommitted_.insert(*page);
      offset += log_format::kPageFrameSize;
      continue;
    }
    std::optional<Commit> commit = TryReadCommit(offset);
    if (!commit || commit->digest != DigestOfUncommitted()) {
      break;
    }
    for (const auto& [page_id, frame] : uncommitted_) {
      frames_[page_id] = frame;
    }
    uncommitted_.clear();
    last_digest_ = commit->digest;
    synced_before_crash_ = commit->synced_size;
    end_ = offset += log_format::kRecordStart + commit->header.commit_record.size();
    last = std::move(commit->header);
  }
  uncommitted_.clear();
  RequireUnsynced(end_);
  return last;
}

std::optional<std::pair<page_id_t, WriteAheadLog::PageFrame>> WriteAheadLog::TryReadPageFrame(
    uint64_t offset) const {
  std::array<char, log_format::kPageFrameSize> frame;
  if (file_->Read(offset, frame) != frame.size() ||
      log_format::kTag.Get(frame.data()) > std::numeric_limits<page_id_t>::max()) {
    return std::nullopt;
  }
  const auto page_id = static_cast<page_id_t>(log_format::kTag.Get(frame.data()));
  const char* image = &frame[log_format::kTag.End()];
  if (!IsSealIntact(page_id, image)) {
    return std::nullopt;
  }
  return std::pair(page_id, PageFrame{offset, kPageChecksumField.Get(image)});
}

std::optional<WriteAheadLog::Commit> WriteAheadLog::TryReadCommit(uint64_t offset) const {
  std::string frame(log_format::kRecordStart, '\0');
  if (file_->Read(offset, frame) != frame.size() || log_format::kTag.Get(frame.data()) != id_ ||
      log_format::kRecordSize.Get(frame.data()) > file_->Size() - offset - frame.size()) {
    return std::nullopt;
  }
  frame.resize(frame.size() + log_format::kRecordSize.Get(frame.data()));
  file_->Read(offset, frame);
  if (log_format::kChecksum.Get(frame.data()) !=
      Checksum(std::string_view(frame).substr(log_format::kChecksum.End()), id_)) {
    return std::nullopt;
  }
  return Commit{
      {log_format::kPageCount.Get(frame.data()), log_format::kFirstFreePage.Get(frame.data()),
       frame.substr(log_format::kRecordStart)},
      log_format::kDigest.Get(frame.data()),
      log_format::kSyncedSize.Get(frame.data())};
}

void WriteAheadLog::RequireUnsynced(uint64_t offset) const {
  // Past the break the frames cannot be followed, so commit frames are found by their tag.
  std::string tag(sizeof(id_), '\0');
  Store(tag.data(), id_);
  std::string buffer(16 * kPageSize, '\0');
  for (uint64_t start = offset; start < file_->Size(); start += buffer.size() - tag.size()) {
    const std::string_view window(buffer.data(), file_->Read(start, buffer));
    for (size_t at = window.find(tag); at != std::string_view::npos;
         at = window.find(tag, at + 1)) {
      if (const auto later = TryReadCommit(start + at); later && later->synced_size > offset) {
        throw Error(ErrorCode::kCorruption,
                    "{} is damaged: the commit at byte {} is unreadable, and others follow it",
                    file_->GetPath(), offset);
      }
    }
  }
}

}  // namespace tuff
