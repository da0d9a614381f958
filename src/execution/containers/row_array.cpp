#include "execution/containers/row_array.h"

#include "common/error.h"

namespace tuff {

void RowArray::Append(const Tuple& row) {
  if (row.Size() != width_) {
    throw Error(ErrorCode::kInvalidArgument, "{} was given where rows have {} value(s)",
                row.ToString(), width_);
  }
  for (const Value& value : row) {
    values_.push_back(value);
    text_bytes_ += value.HeapBytes();
  }
  ++size_;
}

void RowArray::Clear() {
  values_.clear();
  size_ = 0;
  text_bytes_ = 0;
}

}  // namespace tuff
