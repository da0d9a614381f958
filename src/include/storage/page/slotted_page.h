#pragma once

#include <string_view>

#include "storage/page/page.h"

namespace tuff {

/// A view of a page that holds records of varying size. Heap pages and B+tree nodes both use it.
///
///   | kind | slot count | records start | owner's fields | slot 0 | slot 1 | ->  <- | records |
///   0      2            4               6                16                          kPageEnd
///
/// A slot is a record's offset and size, two bytes each. Slots grow up and records grow down. A
/// record is known by its slot, so it can move within the page. A slot of size 0 is vacant.
class SlottedPage {
 public:
  /// The bytes from here to kSlotsStart belong to the page's owner.
  static constexpr size_t kOwnerFieldsStart = 6;
  static constexpr size_t kSlotsStart = 16;
  static constexpr size_t kSlotSize = 4;
  /// Room for slots and records in an empty page.
  static constexpr size_t kCapacity = kPageEnd - kSlotsStart;

  explicit SlottedPage(const char* page) : page_(page) {}

  size_t SlotCount() const { return kSlotCount.Get(page_); }

  /// Requires slot < SlotCount(). Empty if the slot is vacant.
  std::string_view Record(size_t slot) const {
    const Slot found = SlotField(slot).Get(page_);
    return {page_ + found.offset, found.size};
  }

  /// The gap between slots and records. Room freed by removals joins it at the next Compact.
  size_t FreeSpace() const { return kRecordsStart.Get(page_) - SlotField(SlotCount()).offset; }

 protected:
  struct Slot {
    uint16_t offset;
    uint16_t size;
  };

  static constexpr Field<uint16_t> kSlotCount{2};
  static constexpr Field<uint16_t> kRecordsStart{4};
  static constexpr Field<Slot> SlotField(size_t slot) { return {kSlotsStart + slot * kSlotSize}; }

 private:
  const char* page_;
};

/// A SlottedPage that can be changed.
class SlottedPageWriter : public SlottedPage {
 public:
  explicit SlottedPageWriter(char* page) : SlottedPage(page), page_(page) {}

  /// Removes every record. The kind and the owner's fields stay.
  void Clear();

  /// Opens a new slot at position `slot`, shifting later slots up, and returns its `size` bytes for
  /// the caller to fill. Requires size + kSlotSize <= FreeSpace().
  char* InsertAt(size_t slot, size_t size);

  /// Like InsertAt, but uses a vacant slot, so no other record's number changes.
  char* FillVacant(size_t slot, size_t size);

  char* MutableRecord(size_t slot) { return page_ + SlotField(slot).Get(page_).offset; }

  /// Removes a record. The other slots keep their numbers.
  void Vacate(size_t slot) { SlotField(slot).Set(page_, {0, 0}); }

  /// Packs the records together, which moves their bytes, and drops vacant slots from the end.
  void Compact();

  /// Removes a record and its slot, so the later slots are renumbered.
  void EraseAt(size_t slot);

 private:
  char* page_;
};

}  // namespace tuff
