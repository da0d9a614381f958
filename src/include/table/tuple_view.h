#pragma once

#include <span>

#include "common/bytes.h"
#include "table/row_layout.h"

namespace tuff {

/// A stored row, read where it lies in its pinned page. Nothing is decoded until it is asked for,
/// so a scan can reject a row after looking at one column.
///
/// A view owns nothing: it is valid until its TableIterator moves on. The Values and Tuples that it
/// returns are copies, and safe to keep.
class TupleView {
 public:
  TupleView(const RowLayout* layout, const char* bytes)
      : layout_(layout), places_(layout->GetPlaces()), bytes_(bytes) {}

  size_t Size() const { return places_.size(); }

  /// The value at a position in the table's schema. Throws if there is none.
  Value operator[](size_t column) const {
    Value value;
    Read(column, &value);
    return value;
  }

  /// The same, into a Value whose buffer can be reused.
  void Read(size_t column, Value* value) const;

  /// Copies the whole row.
  void CopyTo(Tuple* tuple) const;
  Tuple ToTuple() const;

  // The rest is for expressions, and checks nothing. Executors need none.

  bool Has(size_t column, TypeId type) const {
    return column < Size() && places_[column].type == type;
  }
  bool IsNull(size_t column) const { return (bytes_[column / 8] >> column % 8 & 1) != 0; }
  /// As Value::RawBits and Value::RawText.
  int64_t RawBits(size_t column) const;
  std::string_view RawText(size_t column) const;

 private:
  [[noreturn]] void FailOutOfRange(size_t column) const;

  const RowLayout* layout_;
  std::span<const RowLayout::Place> places_;
  const char* bytes_;
};

[[gnu::always_inline]] inline int64_t TupleView::RawBits(size_t column) const {
  const RowLayout::Place& place = places_[column];
  const char* at = bytes_ + place.offset;
  if (place.width == sizeof(int32_t)) {
    return Load<int32_t>(at);
  }
  if (place.width == sizeof(int64_t)) {
    return Load<int64_t>(at);
  }
  return place.width == sizeof(int16_t) ? Load<int16_t>(at) : Load<uint8_t>(at);
}

inline std::string_view TupleView::RawText(size_t column) const {
  const char* boundaries = bytes_ + places_[column].offset;
  const auto begin = Load<uint32_t>(boundaries);
  return {bytes_ + begin, Load<uint32_t>(boundaries + sizeof(uint32_t)) - begin};
}

[[gnu::always_inline]] inline void TupleView::Read(size_t column, Value* value) const {
  if (column >= Size()) [[unlikely]] {
    FailOutOfRange(column);
  }
  const RowLayout::Place& place = places_[column];
  if (IsNull(column)) {
    *value = Value::Null();
  } else if (place.type == TypeId::kVarchar) {
    value->SetText(RawText(column));
  } else {
    *value = Value(place.type, RawBits(column), place.scale);
  }
}

}  // namespace tuff
