#include "execution/spill/spill_file.h"

#include <algorithm>

#include "common/bytes.h"
#include "common/error.h"
#include "concurrency/transaction.h"
#include "execution/run_state.h"
#include "storage/disk/work_space.h"

namespace tuff {
namespace {

constexpr size_t kSpillBufferBytes = size_t{32} << 10;

/// What a record starts with.
struct RecordSizes {
  uint64_t key;
  uint64_t body;
};

}  // namespace

SpillFile::SpillFile()
    : file_(RunState::CurrentWorkSpace()->CreateFile()),
      txn_(RunState::Current().GetTransaction()) {}

void SpillFile::Append(std::string_view key, std::string_view body) {
  const RecordSizes sizes{key.size(), body.size()};
  unwritten_.append(reinterpret_cast<const char*>(&sizes), sizeof(sizes));
  unwritten_.append(key).append(body);
  if (unwritten_.size() >= kSpillBufferBytes) {
    Flush();
  }
}

void SpillFile::Read(Range range, Reader* reader) {
  if (range.end > written_) {
    Flush();
  }
  reader->file_ = this;
  reader->unread_ = range;
  reader->filled_ = reader->next_ = 0;
}

void SpillFile::Flush() {
  txn_->ThrowIfCancelled();
  file_->Write(written_, unwritten_);
  written_ += unwritten_.size();
  unwritten_.clear();
}

bool SpillFile::Reader::Next() {
  if (next_ == filled_ && unread_.begin == unread_.end) {
    return false;
  }
  Fill(sizeof(RecordSizes));
  const auto [key_size, body_size] = Load<RecordSizes>(buffer_.data() + next_);
  Fill(sizeof(RecordSizes) + key_size + body_size);
  key_start_ = next_ + sizeof(RecordSizes);
  key_size_ = key_size;
  body_size_ = body_size;
  next_ = key_start_ + key_size + body_size;
  return true;
}

void SpillFile::Reader::Fill(size_t count) {
  const size_t kept = filled_ - next_;
  if (kept >= count) {
    return;
  }
  file_->txn_->ThrowIfCancelled();
  const size_t wanted =
      std::min<uint64_t>(std::max(count - kept, kSpillBufferBytes), unread_.end - unread_.begin);
  std::memmove(buffer_.data(), buffer_.data() + next_, kept);
  buffer_.resize(std::max(buffer_.size(), kept + wanted));
  const size_t read = file_->file_->Read(unread_.begin, {buffer_.data() + kept, wanted});
  if (kept + read < count) {
    throw Error(ErrorCode::kIo, "a temporary file ends too soon");
  }
  unread_.begin += read;
  filled_ = kept + read;
  next_ = 0;
}

}  // namespace tuff
