#pragma once

#include <algorithm>

#include "common/large_vector.h"
#include "common/prefetch.h"
#include "type/tuple.h"

namespace tuff {

/// Rows of one width, stored end to end so that none has an allocation of its own.
class RowArray {
 public:
  explicit RowArray(size_t width) : width_(width) {}

  size_t Size() const { return size_; }
  size_t Width() const { return width_; }
  /// The memory in use.
  size_t Bytes() const { return BytesIn(values_) + text_bytes_; }

  /// Throws if `row` is not of the width.
  void Append(const Tuple& row);
  void CopyTo(size_t position, Tuple* row) const { row->Assign(At(position)); }
  /// Says that the row will soon be read.
  void Prefetch(size_t position) const {
    if (width_ > 0) {
      tuff::Prefetch(At(position).data(), width_ * sizeof(Value));
    }
  }
  void Clear();

  bool Equals(size_t position, const Tuple& row) const {
    const std::span<const Value> stored = At(position);
    return std::equal(row.begin(), row.end(), stored.begin(), stored.end());
  }

 private:
  std::span<const Value> At(size_t position) const {
    return {values_.data() + position * width_, width_};
  }

  size_t width_;
  size_t size_ = 0;
  LargeVector<Value> values_;
  size_t text_bytes_ = 0;
};

}  // namespace tuff
