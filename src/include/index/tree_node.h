#pragma once

#include <string_view>

#include "concurrency/version.h"
#include "storage/page/slotted_page.h"

namespace tuff {

/// A view of one B+tree node: a SlottedPage with its records in key order and no vacant slot.
///
///   leaf record    | created (8) | removed (8) | key |
///   inner record   | child (4) | separator |
///
/// An inner node with n separators has n + 1 children; the first is stored in the page's header.
/// Child i holds the keys from separator i - 1 up to but not including separator i.
class TreeNode {
 public:
  /// 0 for a leaf; for an inner node, one more than its children's.
  static constexpr Field<uint16_t> kLevel{SlottedPage::kOwnerFieldsStart};
  static constexpr Field<page_id_t> kFirstChild{8};

  explicit TreeNode(const char* page) : page_(page), slots_(page) {}

  uint16_t Level() const { return kLevel.Get(page_); }
  bool IsLeaf() const { return Level() == 0; }
  size_t KeyCount() const { return slots_.SlotCount(); }

  std::string_view KeyAt(size_t i) const {
    std::string_view key = slots_.Record(i);
    key.remove_prefix(PayloadSize());
    return key;
  }
  Version VersionAt(size_t i) const { return Load<Version>(slots_.Record(i).data()); }
  page_id_t ChildAt(size_t i) const {
    return i == 0 ? kFirstChild.Get(page_) : Load<page_id_t>(slots_.Record(i - 1).data());
  }

  /// The position of the first key that is not less than `key`.
  size_t LowerBound(std::string_view key) const;
  /// The child under which `key` belongs.
  size_t ChildFor(std::string_view key) const;

  /// The room that a record with this key takes, with its slot.
  size_t SpaceFor(std::string_view key) const {
    return SlottedPage::kSlotSize + PayloadSize() + key.size();
  }
  size_t UsedSpace() const { return SlottedPage::kCapacity - slots_.FreeSpace(); }
  bool HasRoomFor(std::string_view key) const { return SpaceFor(key) <= slots_.FreeSpace(); }

 private:
  friend class TreeNodeWriter;

  size_t PayloadSize() const { return IsLeaf() ? sizeof(Version) : sizeof(page_id_t); }

  const char* page_;
  SlottedPage slots_;
};

/// A TreeNode that can be changed. Whatever adds records requires that there is room.
class TreeNodeWriter : public TreeNode {
 public:
  explicit TreeNodeWriter(char* page) : TreeNode(page), bytes_(page), writer_(page) {}

  /// Makes the node empty.
  void Reset(uint16_t level, page_id_t first_child = kNoPage);

  void InsertEntry(size_t i, std::string_view key, Version version);
  void SetVersion(size_t i, Version version) { Store(writer_.MutableRecord(i), version); }

  /// Inserts separator i, with `right_child` after it.
  void InsertSeparator(size_t i, std::string_view separator, page_id_t right_child);

  /// Appends the records of `source` from position `first` on.
  void AppendFrom(const TreeNode& source, size_t first);

  /// Removes the records at the positions from `first` up to but not including `last`.
  void Erase(size_t first, size_t last);
  /// Removes the leaf entries whose version is Version{}.
  void EraseGarbage();

 private:
  char* bytes_;
  SlottedPageWriter writer_;
};

}  // namespace tuff
