#pragma once

#include <optional>
#include <string_view>

#include "execution/expressions/abstract_expression.h"
#include "table/tuple_view.h"

namespace tuff {

/// Gets the value of an operand by the shortest way. Most operands are columns or constants, and
/// those are read where they lie, with no virtual call and no copy. A row that does not have the
/// column is left to the ColumnExpression, which says what is wrong.
class OperandReader {
 public:
  /// `operand` must outlive it.
  explicit OperandReader(const AbstractExpression& operand);

  /// Requires a type other than text and INTERVAL.
  [[gnu::always_inline]] Scalar ReadScalar(const ExpressionInput& input) const {
    Scalar result;
    return TryReadScalar(input, &result) ? result : operand_->ComputeScalar(input);
  }

  /// The same, but it returns false where it would have to make a call.
  [[gnu::always_inline]] bool TryReadScalar(const ExpressionInput& input, Scalar* result) const {
    if (IsStoredIn(input)) {
      *result = {input.stored->RawBits(position_), input.stored->IsNull(position_)};
      return true;
    }
    const Value* value = Find(input);
    if (value != nullptr) {
      *result = Scalar::Of(*value);
    }
    return value != nullptr;
  }

  /// Requires text. Nothing is NULL. The result may lie in `*scratch`.
  [[gnu::always_inline]] std::optional<std::string_view> ReadText(const ExpressionInput& input,
                                                                  Value* scratch) const {
    if (IsStoredIn(input)) {
      return input.stored->IsNull(position_) ? std::nullopt
                                             : std::optional(input.stored->RawText(position_));
    }
    const Value* value = Find(input);
    if (value == nullptr) {
      value = &(*scratch = operand_->Compute(input));
    }
    return value->IsNull() ? std::nullopt : std::optional(value->RawText());
  }

  /// Any type. It may reuse the buffer of `*result`.
  [[gnu::always_inline]] void ReadInto(const ExpressionInput& input, Value* result) const {
    if (IsStoredIn(input)) {
      input.stored->Read(position_, result);
    } else if (const Value* value = Find(input)) {
      *result = *value;
    } else if (IsStoredSecondIn(input)) {
      input.stored_second->Read(position_, result);
    } else {
      *result = operand_->Compute(input);
    }
  }

 private:
  enum class Source : uint8_t { kFirstRow, kSecondRow, kConstant, kComputed };

  [[gnu::always_inline]] bool IsStoredIn(const ExpressionInput& input) const {
    return source_ == Source::kFirstRow && input.stored != nullptr &&
           input.stored->Has(position_, type_);
  }

  bool IsStoredSecondIn(const ExpressionInput& input) const {
    return source_ == Source::kSecondRow && input.stored_second != nullptr &&
           input.stored_second->Has(position_, type_);
  }

  /// Null unless the value is a constant, or in a Tuple.
  [[gnu::always_inline]] const Value* Find(const ExpressionInput& input) const {
    if (source_ >= Source::kConstant) {
      return constant_;
    }
    const Tuple* row = source_ == Source::kFirstRow ? input.first : input.second;
    if (row == nullptr || position_ >= row->Size()) [[unlikely]] {
      return nullptr;
    }
    const Value& value = (*row)[position_];
    return value.GetTypeId() == type_ || value.IsNull() ? &value : nullptr;
  }

  const AbstractExpression* operand_;
  const Value* constant_;
  size_t position_ = 0;
  Source source_;
  TypeId type_;
};

}  // namespace tuff
