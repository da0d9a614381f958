#include "table/row_layout.h"

#include "common/bytes.h"
#include "common/error.h"
#include "common/text.h"

namespace tuff {

RowLayout::RowLayout(Schema schema) : schema_(std::move(schema)) {
  auto offset = static_cast<uint32_t>((schema_.Size() + 7) / 8);
  for (const Column& column : schema_) {
    const uint8_t width = column.type.id == TypeId::kVarchar ? 0 : FixedWidth(column.type.id);
    places_.push_back({column.type.id, column.type.scale, width, offset});
    offset += width;
  }
  const uint32_t boundaries_start = offset;
  for (Place& place : places_) {
    if (place.type == TypeId::kVarchar) {
      place.offset = offset;
      offset += sizeof(uint32_t);
    }
  }
  text_start_ = offset == boundaries_start ? offset : offset + sizeof(uint32_t);
}

void RowLayout::Encode(const Tuple& row, std::string* bytes) const {
  if (schema_.Describes(row)) {
    EncodeExact(row, bytes);
  } else {
    EncodeExact(schema_.Convert(row), bytes);
  }
}

void RowLayout::EncodeExact(const Tuple& row, std::string* bytes) const {
  size_t size = text_start_;
  for (const Value& value : row) {
    size += value.GetTypeId() == TypeId::kVarchar ? value.RawText().size() : 0;
  }
  if (size > kMaxRowBytes) {
    throw Error(ErrorCode::kValueTooLong, "the row is over the limit of {} bytes", kMaxRowBytes);
  }
  bytes->assign(size, '\0');
  char* const start = bytes->data();
  auto text_end = static_cast<uint32_t>(text_start_);
  for (size_t i = 0; i < places_.size(); ++i) {
    const Place& place = places_[i];
    const Value& value = row[i];
    if (value.IsNull()) {
      start[i / 8] = static_cast<char>(start[i / 8] | 1 << i % 8);
    }
    if (place.type != TypeId::kVarchar) {
      const int64_t bits = value.RawBits();
      std::memcpy(start + place.offset, &bits, place.width);
      continue;
    }

    const std::string_view text = value.IsNull() ? "" : value.RawText();
    if (!IsValidUtf8(text)) {
      throw Error(ErrorCode::kInvalidArgument, "column \"{}\": the text is not valid UTF-8",
                  schema_[i].name);
    }
    Store(start + place.offset, text_end);
    text_end += text.copy(start + text_end, text.size());
    Store(start + place.offset + sizeof(uint32_t), text_end);
  }
}

}  // namespace tuff
