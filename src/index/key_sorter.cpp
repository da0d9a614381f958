#include "index/key_sorter.h"

#include <algorithm>

#include "common/assert.h"
#include "common/bytes.h"
#include "storage/page/page.h"

namespace tuff {
namespace {

/// Runs are read and written in pieces of this size.
constexpr size_t kRunPieceBytes = 4 * kPageSize;
constexpr size_t kKeySizeBytes = sizeof(uint16_t);

constexpr auto kHasGreaterKey = [](const auto* a, const auto* b) {
  return CompareBytes(a->key, b->key) > 0;
};

}  // namespace

void KeySorter::Add(std::string_view key) {
  TUFF_ASSERT(key.size() <= kPageSize, "a key to sort is no longer than a page");
  buffer_.Add(key, 0);
  if (buffer_.Bytes() > own_bytes_ + claimed_bytes_) {
    claimed_bytes_ = work_space_->Claim(claimed_bytes_, buffer_.Bytes());
    if (buffer_.Bytes() > own_bytes_ + claimed_bytes_) {
      WriteRun();
    }
  }
}

void KeySorter::Sort() {
  if (runs_.empty()) {
    buffer_.Sort();
    return;
  }
  WriteRun();
  for (Run& run : runs_) {
    if (Advance(&run)) {
      heap_.push_back(&run);
    }
  }
  std::make_heap(heap_.begin(), heap_.end(), kHasGreaterKey);
}

std::optional<std::string_view> KeySorter::Next() {
  if (next_in_buffer_ < buffer_.Size()) {
    return buffer_.At(next_in_buffer_++).key;
  }
  if (last_used_ != nullptr && Advance(last_used_)) {
    heap_.push_back(last_used_);
    std::push_heap(heap_.begin(), heap_.end(), kHasGreaterKey);
  }
  if (heap_.empty()) {
    return std::nullopt;
  }
  std::pop_heap(heap_.begin(), heap_.end(), kHasGreaterKey);
  last_used_ = heap_.back();
  heap_.pop_back();
  return last_used_->key;
}

void KeySorter::WriteRun() {
  if (file_ == nullptr) {
    file_ = work_space_->CreateFile();
  }
  const uint64_t start = runs_.empty() ? 0 : runs_.back().end;
  uint64_t end = start;
  std::string piece;
  buffer_.Sort();
  for (size_t i = 0; i < buffer_.Size(); ++i) {
    const std::string_view key = buffer_.At(i).key;
    piece.append(BytesOf(static_cast<uint16_t>(key.size()))).append(key);
    if (piece.size() >= kRunPieceBytes || i + 1 == buffer_.Size()) {
      file_->Write(end, piece);
      end += piece.size();
      piece.clear();
    }
  }
  runs_.push_back({start, end});
  buffer_.Clear();
}

bool KeySorter::Advance(Run* run) const {
  std::string& buffer = run->buffer;
  if (buffer.size() - run->used < kKeySizeBytes + kPageSize && run->next < run->end) {
    const size_t kept = buffer.erase(0, run->used).size();
    const size_t wanted = std::min<uint64_t>(kRunPieceBytes - kept, run->end - run->next);
    buffer.resize(kept + wanted);
    const size_t found = file_->Read(run->next, {&buffer[kept], wanted});
    TUFF_ASSERT(found == wanted, "a temporary file holds what was written to it");
    run->next += wanted;
    run->used = 0;
  }
  if (run->used == buffer.size()) {
    return false;
  }
  run->key = {&buffer[run->used + kKeySizeBytes], Load<uint16_t>(&buffer[run->used])};
  run->used += kKeySizeBytes + run->key.size();
  return true;
}

}  // namespace tuff
