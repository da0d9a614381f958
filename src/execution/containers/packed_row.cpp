#include "execution/containers/packed_row.h"

#include "common/bytes.h"
#include "type/interval.h"

namespace tuff {
namespace {

using packed_count_t = uint32_t;

template <typename T>
void Put(const T& value, char** at) {
  Store(*at, value);
  *at += sizeof(T);
}

template <typename T>
T Take(const char** at) {
  const T value = Load<T>(*at);
  *at += sizeof(T);
  return value;
}

}  // namespace

size_t PackedSize(const Tuple& row) {
  size_t size = sizeof(packed_count_t) + row.Size() * sizeof(TypeId);
  for (const Value& value : row) {
    if (value.GetTypeId() == TypeId::kVarchar) {
      size += sizeof(packed_count_t) + value.RawText().size();
    } else {
      size += value.GetTypeId() == TypeId::kInterval ? sizeof(Interval) : 1 + sizeof(int64_t);
    }
  }
  return size;
}

void PackRow(const Tuple& row, char* bytes) {
  Put(static_cast<packed_count_t>(row.Size()), &bytes);
  for (const Value& value : row) {
    Put(value.GetTypeId(), &bytes);
    if (value.GetTypeId() == TypeId::kVarchar) {
      const std::string_view text = value.RawText();
      Put(static_cast<packed_count_t>(text.size()), &bytes);
      bytes += text.copy(bytes, text.size());
    } else if (value.GetTypeId() == TypeId::kInterval) {
      Put(value.GetAs<Interval>(), &bytes);
    } else {
      Put(static_cast<uint8_t>(value.RawScale()), &bytes);
      Put(value.RawBits(), &bytes);
    }
  }
}

void PackRow(const Tuple& row, std::string* bytes) {
  bytes->resize(PackedSize(row));
  PackRow(row, bytes->data());
}

void UnpackRow(std::string_view bytes, Tuple* row) {
  const char* at = bytes.data();
  row->Resize(Take<packed_count_t>(&at));
  for (size_t i = 0; i < row->Size(); ++i) {
    const auto type = Take<TypeId>(&at);
    if (type == TypeId::kVarchar) {
      const auto size = Take<packed_count_t>(&at);
      (*row)[i].SetText({at, size});
      at += size;
    } else if (type == TypeId::kInterval) {
      (*row)[i] = Take<Interval>(&at);
    } else {
      const auto scale = Take<uint8_t>(&at);
      (*row)[i] = Value(type, Take<int64_t>(&at), scale);
    }
  }
}

}  // namespace tuff
