#include "execution/aggregate_function.h"

#include <array>
#include <unordered_set>

#include "common/error.h"
#include "type/arithmetic.h"
#include "type/compare.h"

namespace tuff {
namespace {

/// Converts the magnitude. A negative 128-bit integer is converted through long double, which
/// Valgrind emulates so coarsely that small ones come out as 0.
double SumAsDouble(int128_t sum) {
  return sum < 0 ? -static_cast<double>(-sum) : static_cast<double>(sum);
}

}  // namespace

Type AggregateCall::ResultType() const {
  if ((argument == nullptr) != (function == AggregateFunction::kCountStar)) {
    throw Error(ErrorCode::kInvalidArgument, "every aggregate but COUNT(*) takes one argument");
  }
  if (function == AggregateFunction::kCountStar || function == AggregateFunction::kCount) {
    return Type::BigInt();
  }
  const Type type = argument->GetType();
  if (function == AggregateFunction::kMin || function == AggregateFunction::kMax) {
    return type;
  }
  if (type.id == TypeId::kInterval) {
    throw Error(ErrorCode::kNotSupported, "SUM and AVG of intervals are not supported");
  }
  if (!AreCompatible(type.id, TypeId::kInteger)) {
    throw Error(ErrorCode::kTypeMismatch, "{} needs a number, not {}", ToString(), type.ToString());
  }
  if (function == AggregateFunction::kAvg || type.id == TypeId::kDouble) {
    return Type::Double();
  }
  return type.id == TypeId::kDecimal ? Type::Decimal(kMaxDecimalDigits, type.scale)
                                     : Type::BigInt();
}

std::string AggregateCall::ToString() const {
  static constexpr std::array kNames = {"COUNT", "COUNT", "SUM", "MIN", "MAX", "AVG"};
  return fmt::format("{}({}{})", kNames.at(static_cast<size_t>(function)),
                     distinct ? "DISTINCT " : "", argument == nullptr ? "*" : argument->ToString());
}

struct Accumulator::ValueSet::Values {
  struct Hasher {
    size_t operator()(const Value& value) const { return Hash(value); }
  };
  std::unordered_set<Value, Hasher> set;
};

void Accumulator::ValueSet::Deleter::operator()(Values* values) const { delete values; }

Accumulator::ValueSet::ValueSet(const ValueSet& other)
    : values_(other.values_ == nullptr ? nullptr : new Values(*other.values_)) {}

bool Accumulator::ValueSet::Insert(const Value& value) {
  if (values_ == nullptr) {
    values_.reset(new Values());
  }
  return values_->set.insert(value).second;
}

void Accumulator::AddValue(AggregateFunction function, const Value& input) {
  if (function == AggregateFunction::kSum || function == AggregateFunction::kAvg) {
    AddToSum(input);
  } else if (function == AggregateFunction::kMin || function == AggregateFunction::kMax) {
    const int better = function == AggregateFunction::kMin ? -1 : 1;
    if (count_ == 0 || int64_t{Compare(input, value_)} * better > 0) {
      value_ = input;
    }
  }
  ++count_;
}

void Accumulator::AddToSum(const Value& input) {
  if (IsExact(input.GetTypeId())) {
    exact_sum_ += input.RawBits();
    if (count_ == 0) {
      value_ = input;
    }
  } else {
    const double sum = count_ == 0 ? 0 : value_.GetAs<double>();
    const auto addend = input.GetAs<double>();
    value_ = CheckDoubleResult(sum + addend, sum, addend);
  }
}

Value Accumulator::Result(AggregateFunction function) const {
  if (function == AggregateFunction::kCountStar || function == AggregateFunction::kCount) {
    return count_;
  }
  const bool exact = IsExact(value_.GetTypeId());
  if (function == AggregateFunction::kSum && exact) {
    return value_.GetTypeId() == TypeId::kDecimal
               ? Value(Decimal::Checked(exact_sum_, value_.RawScale()))
               : Value::BigInt(exact_sum_);
  }
  if (function == AggregateFunction::kAvg && count_ > 0) {
    const auto count = static_cast<double>(count_);
    return exact ? SumAsDouble(exact_sum_) /
                       (count * static_cast<double>(kPowersOfTen[value_.RawScale()]))
                 : value_.RawDouble() / count;
  }
  return value_;
}

}  // namespace tuff
