#include "common/sort_buffer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "common/bytes.h"
#include "common/error.h"
#include "common/prefetch.h"

namespace tuff {
namespace {

// A record is these, its key and its body.
constexpr Field<uint32_t> kKeySize{0};
constexpr Field<uint32_t> kBodySize{4};

constexpr size_t kBytesInDigit = 7;
constexpr uint64_t kKeyGoesOn = kBytesInDigit + 1;
constexpr size_t kRecordsAhead = 16;

std::string_view KeyOfRecord(const char* record) {
  return {record + kBodySize.End(), kKeySize.Get(record)};
}

/// Seven bytes of `key`, and below them how many of those it has, or kKeyGoesOn.
uint64_t DigitAt(std::string_view key, size_t offset) {
  key.remove_prefix(offset);
  return (FirstBytesAsInteger(key) & ~uint64_t{0xFF}) | std::min<uint64_t>(key.size(), kKeyGoesOn);
}

}  // namespace

char* SortBuffer::Add(std::string_view key, size_t body_size) {
  const size_t size = kBodySize.End() + key.size() + body_size;
  if (size > UINT32_MAX) {
    throw Error(ErrorCode::kLimitExceeded, "a row of {} bytes is too long to sort", size);
  }
  if (blocks_.empty() || blocks_.back().capacity() - blocks_.back().size() < size) {
    constexpr size_t kLargestBlock = size_t{2} << 20;
    blocks_.emplace_back().reserve(std::max(size, std::min(record_bytes_, kLargestBlock)));
  }
  LargeVector<char>& block = blocks_.back();
  block.resize(block.size() + size);
  char* record = block.data() + block.size() - size;
  record_bytes_ += size;
  entries_.push_back({DigitAt(key, 0), record});

  kKeySize.Set(record, static_cast<uint32_t>(key.size()));
  kBodySize.Set(record, static_cast<uint32_t>(body_size));
  return std::copy(key.begin(), key.end(), record + kBodySize.End());
}

void SortBuffer::Sort() {
  struct Tie {
    std::span<Entry> entries;
    size_t offset;  // In the keys, of the digits that the entries hold.
  };
  LargeVector<Entry> scratch(entries_.size());
  for (std::vector<Tie> pending = {{entries_, 0}}; !pending.empty();) {
    const auto [entries, offset] = pending.back();
    pending.pop_back();
    SortByDigit(entries, scratch);

    for (size_t first = 0, end = 0, prefetched = 0; first < entries.size(); first = end) {
      const uint64_t digit = entries[first].digit;
      while (end < entries.size() && entries[end].digit == digit) {
        ++end;
      }
      if (end - first == 1 || (digit & 0xFF) != kKeyGoesOn) {
        continue;
      }
      const size_t next_offset = offset + kBytesInDigit;
      for (size_t i = first; i < end; ++i) {
        const size_t horizon = std::min(i + kRecordsAhead, entries.size());
        for (prefetched = std::max(prefetched, i); prefetched < horizon; ++prefetched) {
          Prefetch(entries[prefetched].record, kCacheLine / 2);
        }
        entries[i].digit = DigitAt(KeyOfRecord(entries[i].record), next_offset);
      }
      pending.push_back({entries.subspan(first, end - first), next_offset});
    }
  }
}

void SortBuffer::SortByDigit(std::span<Entry> entries, std::span<Entry> scratch) {
  if (constexpr size_t kFew = 40; entries.size() <= kFew) {
    for (size_t next = 1; next < entries.size(); ++next) {
      const Entry entry = entries[next];
      size_t hole = next;
      for (; hole > 0 && entries[hole - 1].digit > entry.digit; --hole) {
        entries[hole] = entries[hole - 1];
      }
      entries[hole] = entry;
    }
    return;
  }

  uint64_t differing_bits = 0;
  for (const Entry& entry : entries) {
    differing_bits |= entry.digit ^ entries[0].digit;
  }
  if (differing_bits == 0) {
    return;
  }
  // The entries are dealt into piles by the first eight bits that tell any of them apart.
  const int shift = std::max(0, 56 - std::countl_zero(differing_bits));
  const auto pile_of = [&](const Entry& entry) { return entry.digit >> shift & 0xFF; };
  std::array<size_t, 256> ends{};
  for (const Entry& entry : entries) {
    ++ends[pile_of(entry)];
  }
  size_t start = 0;
  for (size_t& end : ends) {
    start += std::exchange(end, start);
  }
  for (const Entry& entry : entries) {
    scratch[ends[pile_of(entry)]++] = entry;
  }
  std::copy_n(scratch.begin(), entries.size(), entries.begin());

  start = 0;
  for (const size_t end : ends) {
    if (end - start > 1) {
      SortByDigit(entries.subspan(start, end - start), scratch);
    }
    start = end;
  }
}

void SortBuffer::Clear() {
  blocks_.clear();
  record_bytes_ = 0;
  entries_.clear();
}

SortBuffer::Record SortBuffer::At(size_t position) const {
  Prefetch(entries_[std::min(position + kRecordsAhead, Size() - 1)].record, 2 * kCacheLine);
  const char* record = entries_[position].record;
  const std::string_view key = KeyOfRecord(record);
  return {key, {key.data() + key.size(), kBodySize.Get(record)}};
}

}  // namespace tuff
