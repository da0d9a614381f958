#pragma once

#include <cmath>
#include <concepts>
#include <memory>
#include <string>

#include "execution/expressions/abstract_expression.h"

namespace tuff {

enum class AggregateFunction { kCountStar, kCount, kSum, kMin, kMax, kAvg };

/// The function of an AggregateCall. It can be used as an AggregateFunction, and in a plan it also
/// tells an Accumulator whether the call is DISTINCT.
struct CalledFunction {
  CalledFunction(AggregateFunction name = {}) : name(name) {}
  operator AggregateFunction() const { return name; }
  template <std::integral Number>
  explicit operator Number() const {
    return static_cast<Number>(name);
  }

  AggregateFunction name;
  bool skips_repeats = false;
};

/// An aggregate applied to an expression, such as SUM(price). All but COUNT(*) skip NULLs. Over no
/// values the counts are 0, and the others NULL.
struct AggregateCall {
  CalledFunction function;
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
  /// `function` is that of one of a plan's calls, and the same each time. If the call is DISTINCT,
  /// the values are remembered, and each counts once.
  void Add(const CalledFunction& function, const Value& input) {
    if (!function.skips_repeats || seen_.Insert(input)) {
      Add(function.name, input);
    }
  }

  /// The same, where every value counts.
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
  /// A set that takes no memory beyond a pointer while it is empty.
  class ValueSet {
   public:
    ValueSet() = default;
    ValueSet(const ValueSet& other);
    ValueSet(ValueSet&& other) = default;
    ValueSet& operator=(ValueSet other) noexcept {
      values_.swap(other.values_);
      return *this;
    }

    /// Returns whether the value is new.
    bool Insert(const Value& value);

   private:
    struct Values;
    struct Deleter {
      void operator()(Values* values) const;
    };
    std::unique_ptr<Values, Deleter> values_;
  };

  void AddValue(AggregateFunction function, const Value& input);
  void AddToSum(const Value& input);

  int128_t exact_sum_ = 0;
  int64_t count_ = 0;
  ValueSet seen_;
  /// The minimum, maximum or DOUBLE sum so far. For an exact sum, an input that shows its type.
  Value value_;
};

}  // namespace tuff
