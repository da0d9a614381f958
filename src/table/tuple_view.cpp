#include "table/tuple_view.h"

#include "common/error.h"

namespace tuff {

void TupleView::CopyTo(Tuple* tuple) const {
  tuple->Resize(Size());
  for (size_t column = 0; column < Size(); ++column) {
    Read(column, &(*tuple)[column]);
  }
}

Tuple TupleView::ToTuple() const {
  Tuple tuple;
  CopyTo(&tuple);
  return tuple;
}

void TupleView::FailOutOfRange(size_t column) const {
  throw Error(ErrorCode::kInvalidArgument, "a stored row of {} has no value at position {}",
              layout_->GetSchema().ToString(), column);
}

}  // namespace tuff
