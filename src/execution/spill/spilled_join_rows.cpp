#include "execution/spill/spilled_join_rows.h"

#include <algorithm>
#include <array>

#include "common/bytes.h"
#include "execution/containers/packed_row.h"

namespace tuff {
namespace {

constexpr uint64_t kJoinBlockBytes = 4096;

using HashBytes = std::array<char, sizeof(uint64_t)>;

/// Big-endian, so that the bytes sort as the numbers do.
HashBytes BytesOfHash(uint64_t hash) { return std::bit_cast<HashBytes>(__builtin_bswap64(hash)); }

}  // namespace

void SpilledJoinRows::Insert(const Tuple& key, const Tuple& row, size_t number) {
  joined_ = row;
  joined_.AppendAll(key);
  joined_.Append(static_cast<int64_t>(number));
  const HashBytes hash = BytesOfHash(Hash(key));
  unsorted_.Add({hash.data(), hash.size()}, joined_);
}

void SpilledJoinRows::Find(const Tuple* key, Cursor* cursor) {
  if (block_starts_.empty()) {
    WriteBlocks();
  }
  if (key == nullptr) {
    cursor->wanted_key.reset();
    file_.Read({0, file_.Size()}, &cursor->reader);
    return;
  }
  cursor->wanted_key = *key;
  cursor->wanted_hash = Hash(*key);
  const auto after =
      std::upper_bound(first_hashes_.begin(), first_hashes_.end(), cursor->wanted_hash) -
      first_hashes_.begin();
  file_.Read({block_starts_[std::max<ptrdiff_t>(after - 1, 0)], block_starts_[after]},
             &cursor->reader);
}

bool SpilledJoinRows::Next(Cursor* cursor, Tuple* row, size_t* number) const {
  const std::optional<Tuple>& key = cursor->wanted_key;
  while (cursor->reader.Next()) {
    const uint64_t hash = FirstBytesAsInteger(cursor->reader.GetKey());
    if (key && hash != cursor->wanted_hash) {
      if (hash > cursor->wanted_hash) {
        break;
      }
      continue;
    }
    UnpackRow(cursor->reader.GetBody(), &cursor->stored);
    const std::span<const Value> stored(cursor->stored);
    if (!key || std::equal(key->begin(), key->end(), stored.subspan(row_width_).begin())) {
      row->Assign(stored.first(row_width_));
      *number = stored.back().RawBits();
      return true;
    }
  }
  return false;
}

// A hash's rows are all in one block. If they are many, it is theirs alone, and other keys do not
// have to read past them.
void SpilledJoinRows::WriteBlocks() {
  unsorted_.Sort();
  Tuple key;
  std::string packed;
  uint64_t last_hash = 0;
  uint64_t start_of_hash = 0;
  while (unsorted_.Next(&joined_)) {
    key.Assign(std::span(joined_).subspan(row_width_, joined_.Size() - row_width_ - 1));
    const uint64_t hash = Hash(key);
    const bool is_first = block_starts_.empty();
    if (is_first || hash != last_hash) {
      start_of_hash = file_.Size();
      last_hash = hash;
    }
    const bool starts_block = is_first || (file_.Size() - block_starts_.back() >= kJoinBlockBytes &&
                                           start_of_hash != block_starts_.back());
    if (starts_block) {
      first_hashes_.push_back(hash);
      block_starts_.push_back(start_of_hash);
    }
    PackRow(joined_, &packed);
    const HashBytes bytes = BytesOfHash(hash);
    file_.Append({bytes.data(), bytes.size()}, packed);
  }
  block_starts_.push_back(file_.Size());
  unsorted_ = RowSorter(0);
}

}  // namespace tuff
