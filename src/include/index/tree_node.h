#pragma once

#include <string>
#include <string_view>

#include "storage/page/slotted_page.h"

namespace tuff {

/// What is settled when a B+tree is created. Each of its nodes records it.
struct TreeOptions {
  /// The bytes that go with each key, from 1 to 64.
  size_t payload_size = 1;
  /// The most keys in a node, from 3 to 64, for tests and pictures. With 0, a node takes as many as
  /// fit in its page.
  size_t max_keys = 0;

  /// The longest key. Any four keys fit in a page, and so do any `max_keys`.
  constexpr size_t MaxKeySize() const {
    return SlottedPage::kCapacity / (max_keys > 4 ? max_keys : 4) - SlottedPage::kSlotSize -
           (payload_size > sizeof(page_id_t) ? payload_size : sizeof(page_id_t));
  }

  bool operator==(const TreeOptions&) const = default;
};

struct TreeEntry {
  std::string_view key;
  std::string_view payload;
};

/// A view of one B+tree node. It is valid while the page is latched, and the strings that it
/// returns are valid until the node is changed. docs/file-format.md has the bytes.
///
/// A leaf holds entries, each a key and a payload. An inner node with n keys, its *separators*, has
/// n + 1 children. Child i holds the keys from separator i - 1 up to but not including separator i:
///
///                 [ 20 | 50 ]
///                /     |     \                 position 1 of this inner node is the key 50,
///     [ 5 | 9 ] -> [ 20 | 31 ] -> [ 50 | 64 ]  with child 1 before it and child 2 after it
class TreeNode {
 public:
  explicit TreeNode(const char* page) : page_(page), slots_(page) {}

  TreeOptions GetOptions() const { return {kPayloadSize.Get(page_), kMaxKeys.Get(page_)}; }
  /// 0 for a leaf. For an inner node, one more than its children's.
  size_t Level() const { return kLevel.Get(page_); }
  bool IsLeaf() const { return Level() == 0; }
  size_t KeyCount() const { return slots_.SlotCount(); }

  /// A position that the node does not have, or a call for the other kind of node, throws.
  std::string_view KeyAt(size_t i) const {
    std::string_view key = RecordAt(i);
    key.remove_prefix(ValueSize());
    return key;
  }
  std::string_view PayloadAt(size_t i) const {
    RequireLeaf(true);
    return {RecordAt(i).data(), ValueSize()};
  }
  /// This is for scans, so it also starts to load an entry further on into the processor's cache.
  TreeEntry EntryAt(size_t i) const {
    constexpr size_t kEntriesAhead = 24;
    if (i + kEntriesAhead < KeyCount()) {
      __builtin_prefetch(slots_.Record(i + kEntriesAhead).data());
    }
    return {KeyAt(i), PayloadAt(i)};
  }
  page_id_t ChildAt(size_t i) const {
    RequireLeaf(false);
    return i == 0 ? kLink.Get(page_) : Load<page_id_t>(RecordAt(i - 1).data());
  }
  /// kNoPage for the last leaf.
  page_id_t NextLeaf() const {
    RequireLeaf(true);
    return kLink.Get(page_);
  }

  /// The position of the first key that is not less than `key`, or KeyCount() if there is none.
  size_t LowerBound(std::string_view key) const;
  /// Whether there is a position `i`, and `key` is at it.
  bool HasKeyAt(size_t i, std::string_view key) const {
    return i < KeyCount() && CompareBytes(KeyAt(i), key) == 0;
  }
  /// The position of the child under which `key` belongs.
  size_t ChildFor(std::string_view key) const;

  // How full the node is. These count keys if the tree has a `max_keys`, and otherwise bytes.

  /// The fewest keys that a node other than the root may have. With a `max_keys`, that is half of
  /// it for a leaf, and half of one less for an inner node, both rounded down. Without, it is 1.
  size_t MinKeys() const;
  /// Whether the node can lose a key without being refilled. It has more than MinKeys(). Without a
  /// `max_keys`, it must also stay a quarter full if it loses a key of its average size.
  bool CanSpareKey() const;
  bool HasRoomFor(std::string_view key) const { return HasRoom(1, SpaceFor(key.size())); }
  bool HasRoomForAnyKey() const { return HasRoom(1, SpaceFor(GetOptions().MaxKeySize())); }
  /// Whether `separator` fits in place of the one at position `i`. With a `max_keys`, it does.
  bool CanReplaceSeparator(size_t i, std::string_view separator) const;
  bool CanReplaceAnySeparator() const;
  /// Whether this node and its right sibling fit in one. Between inner nodes, the `separator` from
  /// their parent must fit too.
  bool CanMergeWith(const TreeNode& right, std::string_view separator) const;
  /// The position that halves a full node. Either half then has room for any key.
  size_t MiddlePosition() const;

  /// The bytes that the keys take, out of SlottedPage::kCapacity.
  size_t UsedSpace() const {
    return SlottedPage::kCapacity - slots_.FreeSpace() - kErasedBytes.Get(page_);
  }
  /// The bytes that one more key would take.
  size_t SpaceFor(size_t key_size) const { return SlottedPage::kSlotSize + ValueSize() + key_size; }

  /// The separator for the parent, if the node were cut just before position `i`, which is not 0.
  std::string SeparatorAt(size_t i) const;
  /// A separator for two leaves, from the last key of one and the first of the next. It is `right`,
  /// but a tree without a `max_keys` keeps only as many bytes as tell it from `left`.
  std::string SeparatorBetween(std::string_view left, std::string_view right) const;

 private:
  friend class TreeNodeWriter;

  static constexpr Field<uint8_t> kPayloadSize{1};
  static constexpr Field<uint8_t> kLevel{SlottedPage::kOwnerFieldsStart};
  static constexpr Field<uint8_t> kMaxKeys{7};
  /// The next leaf, or the first child.
  static constexpr Field<page_id_t> kLink{8};
  /// The room of erased records, which is joined to the free space only when that runs out.
  static constexpr Field<uint16_t> kErasedBytes{12};

  /// A record is a value and then a key. The value is a payload, or the child after the key.
  size_t ValueSize() const { return IsLeaf() ? kPayloadSize.Get(page_) : sizeof(page_id_t); }
  std::string_view RecordAt(size_t i) const {
    if (i >= KeyCount()) [[unlikely]] {
      FailAtPosition(i);
    }
    return slots_.Record(i);
  }
  bool HasRoom(size_t keys, size_t bytes) const {
    const size_t max_keys = kMaxKeys.Get(page_);
    return (max_keys == 0 || KeyCount() + keys <= max_keys) &&
           UsedSpace() + bytes <= SlottedPage::kCapacity;
  }
  void RequireLeaf(bool is_leaf) const {
    if (IsLeaf() != is_leaf) [[unlikely]] {
      FailAsOtherKind();
    }
  }
  [[noreturn]] void FailAtPosition(size_t i) const;
  [[noreturn]] void FailAsOtherKind() const;

  const char* page_;
  SlottedPage slots_;
};

/// A TreeNode that can be changed. A call that adds keys throws if there is no room for them. No
/// string that is passed in may lie in the node itself.
class TreeNodeWriter : public TreeNode {
 public:
  explicit TreeNodeWriter(char* page) : TreeNode(page), bytes_(page), writer_(page) {}

  /// Makes a new page an empty leaf.
  void Format(const TreeOptions& options);
  /// Makes the node an empty one at `level`, with no first child or next leaf.
  void Reset(size_t level);
  /// Makes the node the same as `source`.
  void CopyFrom(const TreeNode& source);

  // For leaves.
  void InsertEntry(size_t i, std::string_view key, std::string_view payload);
  void SetPayload(size_t i, std::string_view payload);
  void SetNextLeaf(page_id_t page_id);

  // For inner nodes.
  /// Inserts a separator at position `i`, with `right_child` after it.
  void InsertSeparator(size_t i, std::string_view separator, page_id_t right_child);
  void ReplaceSeparator(size_t i, std::string_view separator);
  void SetFirstChild(page_id_t page_id);

  // For both. Each key takes along its payload, or the child after it.
  /// Appends the keys of `source` from position `first` on.
  void AppendFrom(const TreeNode& source, size_t first);
  void EraseAt(size_t i);
  /// Erases the keys from position `first` on.
  void EraseFrom(size_t first);

 private:
  void InsertRecord(size_t i, std::string_view value, std::string_view key);

  char* bytes_;
  SlottedPageWriter writer_;
};

}  // namespace tuff
