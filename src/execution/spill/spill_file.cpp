#include "execution/spill/spill_file.h"

#include <algorithm>

#include "common/bytes.h"
#include "common/error.h"
#include "concurrency/transaction.h"
#include "execution/run_state.h"
#include "storage/disk/work_space.h"
#include "type/interval.h"

namespace tuff {
namespace {

constexpr size_t kSpillBufferBytes = size_t{32} << 10;

/// What a record starts with.
struct RecordSizes {
  uint64_t key;
  uint64_t body;
};

template <typename T>
void PutBytes(const T& value, std::string* bytes) {
  bytes->append(reinterpret_cast<const char*>(&value), sizeof(T));
}

template <typename T>
T TakeBytes(std::string_view* bytes) {
  const T value = Load<T>(bytes->data());
  bytes->remove_prefix(sizeof(T));
  return value;
}

}  // namespace

void PackRow(const Tuple& row, std::string* bytes) {
  bytes->clear();
  PutBytes(static_cast<uint32_t>(row.Size()), bytes);
  for (const Value& value : row) {
    PutBytes(value.GetTypeId(), bytes);
    if (value.GetTypeId() == TypeId::kVarchar) {
      PutBytes(static_cast<uint32_t>(value.RawText().size()), bytes);
      bytes->append(value.RawText());
    } else if (value.GetTypeId() == TypeId::kInterval) {
      PutBytes(value.GetAs<Interval>(), bytes);
    } else {
      PutBytes(static_cast<uint8_t>(value.RawScale()), bytes);
      PutBytes(value.RawBits(), bytes);
    }
  }
}

void UnpackRow(std::string_view bytes, Tuple* row) {
  row->Resize(TakeBytes<uint32_t>(&bytes));
  for (size_t i = 0; i < row->Size(); ++i) {
    const auto type = TakeBytes<TypeId>(&bytes);
    if (type == TypeId::kVarchar) {
      const auto size = TakeBytes<uint32_t>(&bytes);
      (*row)[i].SetText(bytes.substr(0, size));
      bytes.remove_prefix(size);
    } else if (type == TypeId::kInterval) {
      (*row)[i] = TakeBytes<Interval>(&bytes);
    } else {
      const auto scale = TakeBytes<uint8_t>(&bytes);
      (*row)[i] = Value(type, TakeBytes<int64_t>(&bytes), scale);
    }
  }
}

SpillFile::SpillFile()
    : file_(RunState::CurrentWorkSpace()->CreateFile()),
      txn_(RunState::Current().GetTransaction()) {}

void SpillFile::Append(std::string_view key, std::string_view body) {
  PutBytes(RecordSizes{key.size(), body.size()}, &unwritten_);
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
