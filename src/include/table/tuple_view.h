#pragma once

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
  TupleView(const RowLayout* layout, const char* bytes) : layout_(layout), bytes_(bytes) {}

  size_t Size() const { return layout_->GetPlaces().size(); }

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

 private:
  [[noreturn]] void FailOutOfRange(size_t column) const;

  const RowLayout* layout_;
  const char* bytes_;
};

inline void TupleView::Read(size_t column, Value* value) const {
  if (column >= Size()) [[unlikely]] {
    FailOutOfRange(column);
  }
  if ((bytes_[column / 8] >> column % 8 & 1) != 0) {
    *value = Value::Null();
    return;
  }
  const RowLayout::Place& place = layout_->GetPlaces()[column];
  const char* at = bytes_ + place.offset;
  switch (place.type) {
    case TypeId::kVarchar: {
      const auto begin = Load<uint32_t>(at);
      value->SetText({bytes_ + begin, Load<uint32_t>(at + sizeof(uint32_t)) - begin});
      break;
    }
    case TypeId::kBoolean:
      *value = Value(place.type, Load<uint8_t>(at));
      break;
    case TypeId::kSmallInt:
      *value = Value(place.type, Load<int16_t>(at));
      break;
    case TypeId::kInteger:
    case TypeId::kDate:
      *value = Value(place.type, Load<int32_t>(at));
      break;
    default:
      *value = Value(place.type, Load<int64_t>(at), place.scale);
  }
}

}  // namespace tuff
