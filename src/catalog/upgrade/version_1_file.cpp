#include "catalog/upgrade/version_1_file.h"

#include <algorithm>
#include <limits>

#include "common/error.h"
#include "storage/page/checksum.h"

namespace tuff::version_1 {
namespace {

/// Each with its version number.
constexpr std::string_view kFileStart{"Tuff database\n\0\0\1\0\0\0", 20};
constexpr std::string_view kLogStart{"Tuff log\n\0\0\0\0\0\0\0\1\0\0\0", 20};
constexpr size_t kHeaderFieldBytes = 40;
constexpr size_t kLogHeaderBytes = 32;
constexpr size_t kCommitFieldBytes = 44;

/// Fewer than `size` at the end of the file.
std::string ReadUpTo(const File& file, uint64_t offset, size_t size) {
  std::string bytes(size, '\0');
  bytes.resize(file.Read(offset, bytes));
  return bytes;
}

bool IsWholePage(page_id_t page_id, std::string_view page) {
  return page.size() == kPageBytes && NumberAt<uint64_t>(page, kContentBytes) ==
                                          Checksum(page.substr(0, kContentBytes), page_id);
}

std::string ReadWholePage(const File& file, page_id_t page_id, uint64_t offset) {
  std::string page = ReadUpTo(file, offset, kPageBytes);
  if (page.size() < kPageBytes) {
    throw Error(ErrorCode::kCorruption, "{} is truncated: page {} is missing", file.GetPath(),
                page_id);
  }
  if (!IsWholePage(page_id, page)) {
    throw Error(ErrorCode::kCorruption, "{} is damaged: page {} fails its checksum", file.GetPath(),
                page_id);
  }
  page.resize(kContentBytes);
  return page;
}

}  // namespace

std::string_view Slice(std::string_view bytes, size_t offset, size_t size) {
  if (offset > bytes.size() || size > bytes.size() - offset) {
    throw Error(ErrorCode::kCorruption, "a stored record is shorter than its fields");
  }
  return bytes.substr(offset, size);
}

void RemoveLog(FileSystem* files, const std::string& real_path) {
  const std::unique_ptr<File> log = files->OpenIfPresent(real_path + "-wal", Access::kReadOnly);
  if (log != nullptr && ReadUpTo(*log, 0, kLogStart.size()) == kLogStart) {
    files->Remove(log->GetPath());
  }
}

std::optional<PageReader> PageReader::Open(FileSystem* files, const File& file) {
  const std::string first_page = ReadUpTo(file, 0, kPageBytes);
  // A crash in a file's very first write can leave the start out. Then the log tells the version.
  const bool lacks_start = !first_page.empty() && file.Size() <= kPageBytes &&
                           first_page.find_first_not_of('\0') >= sizeof(uint64_t);
  if (!lacks_start && !first_page.starts_with(kFileStart)) {
    return std::nullopt;
  }

  PageReader reader(file);
  const bool is_torn = !IsWholePage(0, first_page);
  if (!is_torn && NumberAt<uint64_t>(first_page, 32) == 0) {
    reader.ReadHeader();
    return reader;
  }

  const std::string log_path = files->Resolve(file.GetPath()) + "-wal";
  reader.log_ = files->OpenIfPresent(log_path, Access::kReadOnly);
  const std::optional<uint64_t> log_id = reader.log_ ? reader.ReadLog() : std::nullopt;
  if (log_id && (is_torn || log_id == NumberAt<uint64_t>(first_page, 32))) {
    return reader;
  }
  if (lacks_start) {
    return std::nullopt;
  }
  if (is_torn) {
    ReadWholePage(file, 0, 0);  // No crash explains the header, and this throws what is wrong.
  }
  const char* fault = log_id ? "belongs to another database or an earlier time" : "is damaged";
  throw Error(ErrorCode::kCorruption,
              "{} was not closed, so its latest commits are in {}, and that file {}",
              file.GetPath(), log_path, reader.log_ ? fault : "is missing");
}

std::string PageReader::Read(page_id_t page_id) const {
  if (page_id == kNoPage || page_id >= PageCount()) {
    throw Error(ErrorCode::kCorruption, "there is no page {}: the file has pages 1 to {}", page_id,
                PageCount() - 1);
  }
  const auto logged = logged_pages_.find(page_id);
  return logged != logged_pages_.end()
             ? ReadWholePage(*log_, page_id, logged->second)
             : ReadWholePage(*file_, page_id, uint64_t{page_id} * kPageBytes);
}

void PageReader::ReadHeader() {
  const std::string page = ReadWholePage(*file_, 0, 0);
  header_ = {NumberAt<page_id_t>(page, 20), NumberAt<page_id_t>(page, 24),
             page.substr(kHeaderFieldBytes)};
  if (const uint64_t size = uint64_t{PageCount()} * kPageBytes; file_->Size() < size) {
    throw Error(ErrorCode::kCorruption, "{} is truncated: it has {} bytes and should have {}",
                file_->GetPath(), file_->Size(), size);
  }
  const size_t record_size = NumberAt<uint32_t>(page, 28);
  for (page_id_t next = PageCount(); header_.commit_record.size() < record_size; ++next) {
    header_.commit_record += ReadWholePage(*file_, next, uint64_t{next} * kPageBytes);
  }
  header_.commit_record.resize(record_size);
}

std::optional<uint64_t> PageReader::ReadLog() {
  const std::string start = ReadUpTo(*log_, 0, kLogHeaderBytes);
  if (start.size() < kLogHeaderBytes || !start.starts_with(kLogStart)) {
    return std::nullopt;
  }
  const auto log_id = NumberAt<uint64_t>(start, 24);
  uint64_t digest = log_id;
  uint64_t committed_end = kLogHeaderBytes;

  struct Image {
    uint64_t offset;
    uint64_t checksum;
  };
  std::map<page_id_t, Image> uncommitted;
  for (uint64_t offset = committed_end;;) {
    const std::string frame = ReadUpTo(*log_, offset, sizeof(uint64_t) + kPageBytes);
    if (frame.size() > sizeof(uint64_t) &&
        NumberAt<uint64_t>(frame, 0) <= std::numeric_limits<page_id_t>::max()) {
      const auto page_id = NumberAt<page_id_t>(frame, 0);
      const std::string_view page = std::string_view(frame).substr(sizeof(uint64_t));
      if (!IsWholePage(page_id, page)) {
        break;
      }
      uncommitted.insert(
          {page_id, {offset + sizeof(uint64_t), NumberAt<uint64_t>(page, kContentBytes)}});
      offset += frame.size();
      continue;
    }

    std::string summary;
    for (const auto& [page_id, image] : uncommitted) {
      summary.append(BytesOf(uint64_t{page_id})).append(BytesOf(image.checksum));
    }
    digest = Checksum(summary, digest);
    const std::optional<std::string> commit = ReadCommitFrame(log_id, offset);
    if (!commit || NumberAt<uint64_t>(*commit, 16) != digest) {
      break;
    }
    for (const auto& [page_id, image] : uncommitted) {
      logged_pages_[page_id] = image.offset;
    }
    uncommitted.clear();
    header_ = {NumberAt<page_id_t>(*commit, 32), NumberAt<page_id_t>(*commit, 36),
               commit->substr(kCommitFieldBytes)};
    committed_end = offset += commit->size();
  }
  RequireUnsynced(log_id, committed_end);
  return committed_end > kLogHeaderBytes ? std::optional(log_id) : std::nullopt;
}

std::optional<std::string> PageReader::ReadCommitFrame(uint64_t log_id, uint64_t offset) const {
  std::string frame = ReadUpTo(*log_, offset, kCommitFieldBytes);
  if (frame.size() < kCommitFieldBytes || NumberAt<uint64_t>(frame, 0) != log_id ||
      NumberAt<uint32_t>(frame, 40) > log_->Size() - offset - frame.size()) {
    return std::nullopt;
  }
  frame += ReadUpTo(*log_, offset + frame.size(), NumberAt<uint32_t>(frame, 40));
  if (NumberAt<uint64_t>(frame, 8) != Checksum(std::string_view(frame).substr(16), log_id)) {
    return std::nullopt;
  }
  return frame;
}

void PageReader::RequireUnsynced(uint64_t log_id, uint64_t offset) const {
  // Past the break the frames cannot be followed, so commit frames are found by their tag.
  constexpr size_t kStep = 16 * kPageBytes;
  const std::string_view tag = BytesOf(log_id);
  for (uint64_t start = offset; start < log_->Size(); start += kStep) {
    const std::string window = ReadUpTo(*log_, start, kStep + tag.size());
    for (size_t at = window.find(tag); at != std::string::npos; at = window.find(tag, at + 1)) {
      const std::optional<std::string> later = ReadCommitFrame(log_id, start + at);
      if (later && NumberAt<uint64_t>(*later, 24) > offset) {
        throw Error(ErrorCode::kCorruption,
                    "{} is damaged: the commit at byte {} is unreadable, and others follow it",
                    log_->GetPath(), offset);
      }
    }
  }
}

}  // namespace tuff::version_1
