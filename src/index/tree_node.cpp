#include "index/tree_node.h"

#include <algorithm>
#include <bit>

#include "common/prefetch.h"

namespace tuff {

// A binary search in steps that are powers of two. In a leaf, which is seldom in the processor's
// cache, that lets it fetch together all the keys that its next few steps could read.
size_t TreeNode::LowerBound(std::string_view key) const {
  const size_t count = KeyCount();
  if (IsLeaf()) {
    constexpr size_t kUsualSlotBytes = 1024;  // To go by the count would be to wait for it.
    Prefetch(page_, kUsualSlotBytes);
  }
  if (count == 0 || CompareBytes(KeyAt(count - 1), key) < 0) {
    return count;  // As with keys that arrive in order.
  }
  size_t below = 0;  // So many keys are known to be less.
  size_t fetched_step = IsLeaf() ? SIZE_MAX : 0;
  for (size_t step = std::bit_floor(count); step > 0; step /= 2) {
    if (step < fetched_step) {
      fetched_step = step > 8 ? 16 : 1;
      const size_t end = std::min(count, below + 2 * step);
      for (size_t i = below + fetched_step; i < end; i += fetched_step) {
        __builtin_prefetch(KeyAt(i - 1).data());
      }
    }
    if (below + step < count && CompareBytes(KeyAt(below + step - 1), key) < 0) {
      below += step;
    }
  }
  return below;
}

size_t TreeNode::ChildFor(std::string_view key) const {
  const size_t position = LowerBound(key);
  return position < KeyCount() && CompareBytes(KeyAt(position), key) == 0 ? position + 1 : position;
}

void TreeNodeWriter::Reset(uint16_t level, page_id_t first_child) {
  writer_.Clear();
  kLevel.Set(bytes_, level);
  kFirstChild.Set(bytes_, first_child);
}

void TreeNodeWriter::InsertEntry(size_t i, std::string_view key, Version version) {
  char* record = writer_.InsertAt(i, sizeof(version) + key.size());
  Store(record, version);
  key.copy(record + sizeof(version), key.size());
}

void TreeNodeWriter::InsertSeparator(size_t i, std::string_view separator, page_id_t right_child) {
  char* record = writer_.InsertAt(i, sizeof(right_child) + separator.size());
  Store(record, right_child);
  separator.copy(record + sizeof(right_child), separator.size());
}

void TreeNodeWriter::AppendFrom(const TreeNode& source, size_t first) {
  for (size_t i = first; i < source.KeyCount(); ++i) {
    const std::string_view record = source.slots_.Record(i);
    record.copy(writer_.InsertAt(KeyCount(), record.size()), record.size());
  }
}

void TreeNodeWriter::Erase(size_t first, size_t last) {
  for (size_t i = first; i < last; ++i) {
    writer_.Vacate(i);
  }
  writer_.CompactAndRenumber();
}

void TreeNodeWriter::EraseGarbage() {
  for (size_t i = 0; i < KeyCount(); ++i) {
    if (VersionAt(i) == Version{}) {
      writer_.Vacate(i);
    }
  }
  writer_.CompactAndRenumber();
}

}  // namespace tuff
