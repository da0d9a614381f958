#include "index/tree_node.h"

namespace tuff {

size_t TreeNode::LowerBound(std::string_view key) const {
  size_t low = 0;
  size_t high = KeyCount();
  if (high > 0 && CompareBytes(KeyAt(high - 1), key) < 0) {
    return high;  // As with keys that arrive in order.
  }
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (CompareBytes(KeyAt(middle), key) < 0) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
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
