#include "execution/expressions/in_list_expression.h"

#include <algorithm>
#include <span>

#include "common/error.h"
#include "common/text.h"
#include "execution/expressions/constant_expression.h"

namespace tuff {
namespace {

bool IsBefore(const Value& a, const Value& b) { return Compare(a, b) < 0; }

uint64_t HashBit(const Value& value) { return uint64_t{1} << Hash(value) % 64; }

const AbstractExpression& SubjectOfList(const std::vector<ExpressionRef>& operands) {
  if (operands.size() < 2) {
    throw Error(ErrorCode::kInvalidArgument, "IN needs a value and a list");
  }
  return *operands[0];
}

}  // namespace

InListExpression::InListExpression(std::vector<ExpressionRef> operands)
    : AbstractExpression(ExpressionKind::kInList, std::move(operands), Type::Boolean()),
      wanted_(SubjectOfList(GetOperands())) {
  for (const ExpressionRef& item : std::span(GetOperands()).subspan(1)) {
    ResolveComparison(Operand(0).GetType().id, item->GetType().id);
    if (const Value* constant = ConstantValueOf(*item); constant == nullptr) {
      other_items_.push_back(item.get());
    } else if (constant->IsNull()) {
      has_null_constant_ = true;
    } else {
      sorted_constants_.push_back(*constant);
      hash_bits_ |=
          HashAlike(Operand(0).GetType(), item->GetType()) ? HashBit(*constant) : UINT64_MAX;
    }
  }
  std::stable_sort(sorted_constants_.begin(), sorted_constants_.end(), IsBefore);
}

std::string InListExpression::ToString() const {
  return fmt::format("({} IN ({}))", Operand(0).ToString(),
                     Join(std::span(GetOperands()).subspan(1),
                          [](const ExpressionRef& item) { return item->ToString(); }));
}

Value InListExpression::Compute(const ExpressionInput& input) const {
  Value wanted;
  wanted_.ReadInto(input, &wanted);
  if (wanted.IsNull()) {
    return Value::Null();
  }
  if ((hash_bits_ & HashBit(wanted)) != 0 &&
      std::binary_search(sorted_constants_.begin(), sorted_constants_.end(), wanted, IsBefore)) {
    return true;
  }
  bool unknown = has_null_constant_;
  for (const AbstractExpression* item : other_items_) {
    const Value value = item->Compute(input);
    if (value == wanted) {
      return true;
    }
    unknown = unknown || value.IsNull();
  }
  return unknown ? Value::Null() : Value(false);
}

}  // namespace tuff
