#include "index/tree_node.h"

#include <algorithm>
#include <bit>

#include "common/assert.h"
#include "common/error.h"
#include "common/prefetch.h"

namespace tuff {

// A binary search in steps that are powers of two. In a leaf, which is seldom in the processor's
// cache, that lets it fetch together all the keys that its next few steps could read.
size_t TreeNode::LowerBound(std::string_view key) const {
  const size_t count = KeyCount();
  const size_t value_size = ValueSize();
  const auto is_less = [&](size_t i) {
    const std::string_view record = slots_.Record(i);
    return CompareBytes({record.data() + value_size, record.size() - value_size}, key) < 0;
  };
  if (IsLeaf()) {
    constexpr size_t kUsualSlotBytes = 1088;  // To go by the count would be to wait for it.
    Prefetch(page_, kUsualSlotBytes);
  }
  if (count == 0 || is_less(count - 1)) {
    return count;  // As with keys that arrive in order.
  }
  size_t below = 0;  // So many keys are known to be less.
  size_t fetched_step = IsLeaf() ? SIZE_MAX : 0;
  for (size_t step = std::bit_floor(count); step > 0; step /= 2) {
    if (step < fetched_step) {
      fetched_step = step > 8 ? 16 : 1;
      const size_t end = std::min(count, below + 2 * step);
      for (size_t i = below + fetched_step; i < end; i += fetched_step) {
        __builtin_prefetch(slots_.Record(i - 1).data() + value_size);
      }
    }
    if (below + step < count && is_less(below + step - 1)) {
      below += step;
    }
  }
  return below;
}

size_t TreeNode::ChildFor(std::string_view key) const {
  const size_t position = LowerBound(key);
  return HasKeyAt(position, key) ? position + 1 : position;
}

size_t TreeNode::MinKeys() const {
  const size_t max_keys = GetOptions().max_keys;
  if (max_keys == 0) {
    return 1;
  }
  return IsLeaf() ? max_keys / 2 : (max_keys - 1) / 2;
}

bool TreeNode::CanSpareKey() const {
  const size_t count = KeyCount();
  return count > MinKeys() && (GetOptions().max_keys != 0 ||
                               UsedSpace() * (count - 1) >= SlottedPage::kCapacity / 4 * count);
}

bool TreeNode::CanReplaceSeparator(size_t i, std::string_view separator) const {
  return UsedSpace() - KeyAt(i).size() + separator.size() <= SlottedPage::kCapacity;
}

bool TreeNode::CanReplaceAnySeparator() const {
  return GetOptions().max_keys != 0 || HasRoomForAnyKey();
}

bool TreeNode::CanMergeWith(const TreeNode& right, std::string_view separator) const {
  return IsLeaf() ? HasRoom(right.KeyCount(), right.UsedSpace())
                  : HasRoom(right.KeyCount() + 1, right.UsedSpace() + SpaceFor(separator.size()));
}

size_t TreeNode::MiddlePosition() const {
  if (GetOptions().max_keys != 0) {
    return KeyCount() / 2;
  }
  size_t position = 0;
  for (size_t used = SpaceFor(KeyAt(0).size()); used <= UsedSpace() / 2;) {
    used += SpaceFor(KeyAt(++position).size());
  }
  return position;
}

std::string TreeNode::SeparatorAt(size_t i) const {
  return IsLeaf() ? SeparatorBetween(KeyAt(i - 1), KeyAt(i)) : std::string(KeyAt(i));
}

std::string TreeNode::SeparatorBetween(std::string_view left, std::string_view right) const {
  if (GetOptions().max_keys != 0) {
    return std::string(right);
  }
  const auto difference = std::mismatch(left.begin(), left.end(), right.begin(), right.end());
  return std::string(right.substr(0, difference.second - right.begin() + 1));
}

void TreeNode::FailAtPosition(size_t i) const {
  throw Error(ErrorCode::kInternal, "a B+tree node with {} key(s) has no key at position {}",
              KeyCount(), static_cast<int64_t>(i));
}

void TreeNode::FailAsOtherKind() const {
  throw Error(ErrorCode::kInternal, "{}",
              IsLeaf() ? "a B+tree leaf has no children and no separators"
                       : "an inner node of a B+tree has no payloads and no next leaf");
}

void TreeNodeWriter::Format(const TreeOptions& options) {
  kPayloadSize.Set(bytes_, static_cast<uint8_t>(options.payload_size));
  kMaxKeys.Set(bytes_, static_cast<uint8_t>(options.max_keys));
  Reset(0);
}

void TreeNodeWriter::Reset(size_t level) {
  writer_.Clear();
  kLevel.Set(bytes_, static_cast<uint8_t>(level));
  kLink.Set(bytes_, kNoPage);
  kErasedBytes.Set(bytes_, 0);
}

void TreeNodeWriter::CopyFrom(const TreeNode& source) {
  std::copy_n(source.page_, kPageEnd, bytes_);
}

void TreeNodeWriter::InsertEntry(size_t i, std::string_view key, std::string_view payload) {
  RequireLeaf(true);
  InsertRecord(i, payload, key);
}

void TreeNodeWriter::SetPayload(size_t i, std::string_view payload) {
  TUFF_ASSERT(payload.size() == PayloadAt(i).size(), "a payload has the tree's payload_size");
  payload.copy(writer_.MutableRecord(i), payload.size());
}

void TreeNodeWriter::SetNextLeaf(page_id_t page_id) {
  RequireLeaf(true);
  kLink.Set(bytes_, page_id);
}

void TreeNodeWriter::InsertSeparator(size_t i, std::string_view separator, page_id_t right_child) {
  RequireLeaf(false);
  InsertRecord(i, BytesOf(right_child), separator);
}

void TreeNodeWriter::ReplaceSeparator(size_t i, std::string_view separator) {
  TUFF_ASSERT(CanReplaceSeparator(i, separator), "the node has room for the separator");
  const page_id_t right_child = ChildAt(i + 1);
  EraseAt(i);
  InsertSeparator(i, separator, right_child);
}

void TreeNodeWriter::SetFirstChild(page_id_t page_id) {
  RequireLeaf(false);
  kLink.Set(bytes_, page_id);
}

void TreeNodeWriter::AppendFrom(const TreeNode& source, size_t first) {
  TUFF_ASSERT(source.Level() == Level(), "keys move only between nodes of one level");
  for (size_t i = first; i < source.KeyCount(); ++i) {
    InsertRecord(KeyCount(), source.RecordAt(i).substr(0, ValueSize()), source.KeyAt(i));
  }
}

void TreeNodeWriter::EraseAt(size_t i) {
  kErasedBytes.Set(bytes_, static_cast<uint16_t>(kErasedBytes.Get(bytes_) + RecordAt(i).size()));
  writer_.EraseAt(i);
}

void TreeNodeWriter::EraseFrom(size_t first) {
  while (KeyCount() > first) {
    EraseAt(KeyCount() - 1);
  }
}

void TreeNodeWriter::InsertRecord(size_t i, std::string_view value, std::string_view key) {
  TUFF_ASSERT(i <= KeyCount(), "a key is inserted at a position from 0 to KeyCount()");
  TUFF_ASSERT(HasRoomFor(key), "the node has room for the key");
  TUFF_ASSERT(value.size() == ValueSize(), "a payload has the tree's payload_size");
  if (slots_.FreeSpace() < SpaceFor(key.size())) {
    writer_.Compact();
    kErasedBytes.Set(bytes_, 0);
  }
  char* record = writer_.InsertAt(i, value.size() + key.size());
  value.copy(record, value.size());
  key.copy(record + value.size(), key.size());
}

}  // namespace tuff
