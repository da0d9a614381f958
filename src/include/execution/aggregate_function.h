#pragma once

#include <cmath>
#include <string>

#include "execution/expressions/abstract_expression.h"

namespace tuff {

enum class AggregateFunction { kCountStar, kCount, kSum, kMin, kMax, kAvg };

/// An aggregate applied to an expression, such as SUM(price). All but COUNT(*) skip NULLs. Over no
/// values the counts are 0, and the others NULL.
struct AggregateCall {
  AggregateFunction function;
  ExpressionRef argument;  ///< Null for COUNT(*).
  bool distinct = false;   ///< If so, each value counts once in a group.

  /// BIGINT for the counts and a SUM of integers, DOUBLE for AVG, and otherwise the argument's kind
  /// of type. Throws if the argument is missing or unsuitable.
  Type ResultType() const;
  std::string ToString() const;
};

/// One aggregate of one group, while its rows arrive.
class Accumulator {
 public:
  /// Every call on one Accumulator must name the same function.
  void Add(AggregateFunction function, const Value& input) {
    const bool sums = function == AggregateFunction::kSum || function == AggregateFunction::kAvg;
    if (function == AggregateFunction::kCountStar) {
      ++count_;
    } else if (sums && count_ > 0 && IsExact(input.GetTypeId())) {
      exact_sum_ += input.RawBits();
      ++count_;
    } else if (sums && input.GetTypeId() == TypeId::kDouble && count_ > 0 &&
               std::isfinite(value_.RawDouble() + input.RawDouble())) {
      value_ = value_.RawDouble() + input.RawDouble();
      ++count_;
    } else if (!input.IsNull()) {
      AddValue(function, input);
    }
  }

  /// Throws kOverflow if a sum does not fit its type. Only the total counts: partial sums may
  /// exceed it, so the order of the rows does not matter.
  Value Result(AggregateFunction function) const;

 private:
  void AddValue(AggregateFunction function, const Value& input);
  void AddToSum(const Value& input);

  int128_t exact_sum_ = 0;
  int64_t count_ = 0;
  /// The minimum, maximum or DOUBLE sum so far. For an exact sum, an input that shows its type.
  Value value_;
};

}  // namespace tuff
