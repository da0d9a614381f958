#include "storage/page/slotted_page.h"

#include <cstring>

#include "common/assert.h"

namespace tuff {

void SlottedPageWriter::Clear() {
  kSlotCount.Set(page_, 0);
  kRecordsStart.Set(page_, kPageEnd);
}

char* SlottedPageWriter::InsertAt(size_t slot, size_t size) {
  const size_t count = SlotCount();
  TUFF_ASSERT(slot <= count && size + kSlotSize <= FreeSpace(), "the record fits the page");
  char* position = page_ + SlotField(slot).offset;
  std::memmove(position + kSlotSize, position, (count - slot) * kSlotSize);
  kSlotCount.Set(page_, static_cast<uint16_t>(count + 1));
  return FillVacant(slot, size);
}

char* SlottedPageWriter::FillVacant(size_t slot, size_t size) {
  TUFF_ASSERT(size <= FreeSpace(), "the record fits the page");
  const auto offset = static_cast<uint16_t>(kRecordsStart.Get(page_) - size);
  kRecordsStart.Set(page_, offset);
  SlotField(slot).Set(page_, {offset, static_cast<uint16_t>(size)});
  return page_ + offset;
}

void SlottedPageWriter::Compact() {
  PageBytes copy;
  std::memcpy(copy.data(), page_, kPageEnd);
  const SlottedPage before(copy.data());

  size_t count = before.SlotCount();
  while (count > 0 && before.Record(count - 1).empty()) {
    --count;
  }
  Clear();
  for (size_t slot = 0; slot < count; ++slot) {
    const std::string_view record = before.Record(slot);
    record.copy(InsertAt(slot, record.size()), record.size());
  }
}

void SlottedPageWriter::EraseAt(size_t slot) {
  const size_t count = SlotCount();
  TUFF_ASSERT(slot < count, "the page has the slot");
  char* position = page_ + SlotField(slot).offset;
  std::memmove(position, position + kSlotSize, (count - slot - 1) * kSlotSize);
  kSlotCount.Set(page_, static_cast<uint16_t>(count - 1));
}

}  // namespace tuff
