#include "execution/expressions/column_expression.h"

#include "common/error.h"
#include "table/tuple_view.h"

namespace tuff {

Value ColumnExpression::Compute(const ExpressionInput& input) const {
  // The operations above trust this value's type, so a caller's wrong row must stop here.
  Value value;
  const Tuple* row = side_ == Side::kFirst ? input.first : input.second;
  const TupleView* stored = side_ == Side::kFirst ? input.stored : input.stored_second;
  if (row != nullptr && position_ < row->Size()) {
    value = (*row)[position_];
  } else if (stored != nullptr) {
    stored->Read(position_, &value);
  } else {
    FailOnWrongRow(input);
  }
  if (value.GetTypeId() != GetType().id && !value.IsNull()) [[unlikely]] {
    FailOnWrongRow(input);
  }
  return value;
}

void ColumnExpression::FailOnWrongRow(const ExpressionInput& input) const {
  const Tuple* row = side_ == Side::kFirst ? input.first : input.second;
  const TupleView* stored = side_ == Side::kFirst ? input.stored : input.stored_second;
  if (row == nullptr && stored == nullptr) {
    throw Error(ErrorCode::kInvalidArgument,
                "an expression that reads {} needs two rows, and was evaluated on one", name_);
  }
  throw Error(ErrorCode::kInvalidArgument,
              "an expression was evaluated on the wrong row: it expects {} {} at position {} of {}",
              name_, GetType().ToString(), position_,
              row != nullptr ? row->ToString() : stored->ToTuple().ToString());
}

}  // namespace tuff
