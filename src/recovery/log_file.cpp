//   file    | header (512) | block | block | ...
//   header  | magic (16) | format version (4) | block size (4) | log id (8) | master | master |
//   master  | checksum (8) | checkpoint LSN (8) | start LSN (8) |
//   block   | checksum (8) | number in the stream (8) | bytes of the stream ... |

#include "recovery/log_file.h"

#include <algorithm>
#include <array>

#include "common/error.h"
#include "storage/page/checksum.h"

namespace tuff {
namespace {

constexpr std::string_view kLogMagic{"Tuff log\n\0\0\0\0\0\0\0", 16};
constexpr Field<uint32_t> kLogVersion{16};
constexpr Field<uint32_t> kLogBlockSize{20};
constexpr Field<log_id_t> kLogId{24};
constexpr size_t kLogHeaderSize = 512;

/// A value that shows whether it was written whole, and for this log.
template <typename T>
struct Sealed {
  static Sealed Of(const T& value, uint64_t seed) {
    return {Checksum(BytesOf(value), seed), value};
  }
  bool IsIntact(uint64_t seed) const { return checksum == Checksum(BytesOf(value), seed); }

  uint64_t checksum;
  T value;
};

using BlockHeader = Sealed<uint64_t>;

constexpr Field<Sealed<MasterRecord>> MasterSlot(size_t slot) {
  return {kLogId.End() + slot * sizeof(Sealed<MasterRecord>)};
}

}  // namespace

LogFile::LogFile(std::unique_ptr<File> file, log_id_t id, uint32_t block_size)
    : file_(std::move(file)), id_(id), block_size_(block_size), file_end_(kLogHeaderSize) {}

std::unique_ptr<LogFile> LogFile::Create(std::unique_ptr<File> file, log_id_t id, lsn_t start_lsn,
                                         uint32_t block_size) {
  std::unique_ptr<LogFile> log(new LogFile(std::move(file), id, block_size));
  log->master_ = {kNoLsn, start_lsn};
  std::array<char, kLogHeaderSize> header{};
  kLogMagic.copy(header.data(), kLogMagic.size());
  kLogVersion.Set(header.data(), kFormatVersion);
  kLogBlockSize.Set(header.data(), block_size);
  kLogId.Set(header.data(), id);
  MasterSlot(0).Set(header.data(), Sealed<MasterRecord>::Of(log->master_, id + block_size));
  log->file_->Write(0, header);
  return log;
}

std::unique_ptr<LogFile> LogFile::Open(std::unique_ptr<File> file) {
  std::array<char, kLogHeaderSize> header{};
  if (file->Read(0, header) != header.size() ||
      std::string_view(header.data(), kLogMagic.size()) != kLogMagic ||
      kLogVersion.Get(header.data()) != kFormatVersion ||
      kLogBlockSize.Get(header.data()) <= sizeof(BlockHeader)) {
    return nullptr;
  }
  std::unique_ptr<LogFile> log(
      new LogFile(std::move(file), kLogId.Get(header.data()), kLogBlockSize.Get(header.data())));

  bool has_master = false;
  for (const size_t slot : {0, 1}) {
    const Sealed<MasterRecord> master = MasterSlot(slot).Get(header.data());
    if (master.IsIntact(log->id_ + log->block_size_) &&
        master.value.checkpoint_lsn >= log->master_.checkpoint_lsn) {
      log->master_ = master.value;
      log->master_slot_ = slot;
      has_master = true;
    }
  }
  if (!has_master) {
    return nullptr;
  }

  for (const uint64_t size = log->file_->Size(); log->file_end_ + log->block_size_ <= size;
       log->file_end_ += log->block_size_) {
    std::array<char, sizeof(BlockHeader)> bytes{};
    log->file_->Read(log->file_end_, bytes);
    const auto block = Load<BlockHeader>(bytes.data());
    if (!block.IsIntact(log->id_) || !log->blocks_.emplace(block.value, log->file_end_).second) {
      log->free_blocks_.push_back(log->file_end_);
    }
  }
  log->FreeBlocksBefore(log->master_.start_lsn);
  return log;
}

void LogFile::RequireReplaceable(const File& file) {
  std::array<char, sizeof(uint64_t)> bytes{};
  const std::string_view start(bytes.data(), file.Read(0, bytes));
  if (Load<uint64_t>(bytes.data()) != 0 && !kLogMagic.starts_with(start)) {
    throw Error(ErrorCode::kIo, "{} is in the way of the database's log: move it", file.GetPath());
  }
}

size_t LogFile::Read(lsn_t lsn, std::span<char> buffer) const {
  size_t done = 0;
  while (done < buffer.size()) {
    const std::optional<uint64_t> offset = Locate(lsn + done);
    if (!offset) {
      break;
    }
    const size_t size = std::min(buffer.size() - done, BlockRoom() - (lsn + done) % BlockRoom());
    const size_t count = file_->Read(*offset, buffer.subspan(done, size));
    done += count;
    if (count < size) {
      break;
    }
  }
  return done;
}

void LogFile::Write(lsn_t lsn, std::span<const char> bytes) {
  RequireWorking();
  while (!bytes.empty()) {
    std::optional<uint64_t> offset = Locate(lsn);
    if (!offset) {
      Reserve(lsn + 1);
      offset = Locate(lsn);
    }
    if (!offset) {
      throw Error(ErrorCode::kInvalidArgument, "LSN {} is before the start of the log", lsn);
    }
    const size_t size = std::min(bytes.size(), BlockRoom() - lsn % BlockRoom());
    file_->Write(*offset, bytes.first(size));
    lsn += size;
    bytes = bytes.subspan(size);
  }
}

void LogFile::Sync() {
  const std::lock_guard syncing(sync_mutex_);
  RequireWorking();
  try {
    file_->Sync();
  } catch (const Error&) {
    has_failed_.Store(true);
    throw;
  }
}

MasterRecord LogFile::GetMaster() const {
  const std::lock_guard lock(mutex_);
  return master_;
}

void LogFile::SetMaster(const MasterRecord& master) {
  const std::lock_guard layout(layout_mutex_);
  RequireWorking();
  const size_t slot = 1 - master_slot_;
  file_->Write(MasterSlot(slot).offset,
               BytesOf(Sealed<MasterRecord>::Of(master, id_ + block_size_)));
  Sync();
  master_slot_ = slot;

  const std::lock_guard lock(mutex_);
  master_ = master;
  FreeBlocksBefore(master.start_lsn);
}

void LogFile::Reserve(lsn_t end) {
  const std::lock_guard layout(layout_mutex_);
  for (lsn_t reserved = GetReservedEnd(); reserved < end; reserved = GetReservedEnd()) {
    AddBlock(reserved / BlockRoom());
  }
}

lsn_t LogFile::GetReservedEnd() const {
  const std::lock_guard lock(mutex_);
  return blocks_.empty() ? master_.start_lsn : (blocks_.rbegin()->first + 1) * BlockRoom();
}

void LogFile::Repair(lsn_t end) {
  const std::lock_guard layout(layout_mutex_);
  RequireWorking();
  std::map<uint64_t, uint64_t> kept_bytes;  // By the offset of each block that stays.
  {
    const std::lock_guard lock(mutex_);
    while (!blocks_.empty() && blocks_.rbegin()->first * BlockRoom() >= end) {
      free_blocks_.push_back(blocks_.extract(blocks_.rbegin()->first).mapped());
    }
    for (const auto& [number, offset] : blocks_) {
      kept_bytes[offset] = sizeof(BlockHeader) + std::min(BlockRoom(), end - number * BlockRoom());
    }
  }

  // An earlier master record on the disk may still need the blocks that this one has freed.
  std::string bytes(kLogHeaderSize, '\0');
  file_->Read(0, bytes);
  file_->Write(0, bytes);
  Sync();

  // A record that lay beyond a hole would come back to life once new records had filled the hole.
  for (uint64_t offset = kLogHeaderSize; offset < file_end_; offset += block_size_) {
    bytes.assign(block_size_, '\0');
    file_->Read(offset, std::span(bytes).first(kept_bytes[offset]));
    file_->Write(offset, bytes);
  }
  if (file_->Size() > file_end_) {
    file_->Truncate(file_end_);
  }
  Sync();
}

uint64_t LogFile::BlockRoom() const { return block_size_ - sizeof(BlockHeader); }

std::optional<uint64_t> LogFile::Locate(lsn_t lsn) const {
  const std::lock_guard lock(mutex_);
  const auto block = blocks_.find(lsn / BlockRoom());
  if (lsn < master_.start_lsn || block == blocks_.end()) {
    return std::nullopt;
  }
  return block->second + sizeof(BlockHeader) + lsn % BlockRoom();
}

void LogFile::AddBlock(uint64_t number) {
  RequireWorking();
  std::unique_lock lock(mutex_);
  if (free_blocks_.empty()) {
    lock.unlock();
    // Real zeros, since a sync is fastest when the file system has nothing new to record.
    file_->Write(file_end_, std::string(block_size_, '\0'));
    lock.lock();
    free_blocks_.push_back(file_end_);
    file_end_ += block_size_;
  }
  const uint64_t offset = free_blocks_.front();
  lock.unlock();

  file_->Write(offset, BytesOf(BlockHeader::Of(number, id_)));
  lock.lock();
  free_blocks_.pop_front();
  blocks_[number] = offset;
}

void LogFile::RequireWorking() const {
  if (HasFailed()) {
    throw Error(ErrorCode::kIo, "{} takes no more changes since a sync failed: open it again",
                GetPath());
  }
}

void LogFile::FreeBlocksBefore(lsn_t lsn) {
  while (!blocks_.empty() && blocks_.begin()->first < lsn / BlockRoom()) {
    free_blocks_.push_back(blocks_.extract(blocks_.begin()).mapped());
  }
}

}  // namespace tuff
