#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "type/compare.h"
#include "type/value.h"

namespace tuff {

/// A row in memory: a list of values, which it owns. A Schema says what they mean. Writing into
/// the same Tuple again reuses its storage, which is why `Next` fills one in and returns none.
///
///   Tuple row{1, "Ada", Value::Null()};
///   row[1].GetAs<std::string>();         // "Ada"
class Tuple {
 public:
  Tuple() = default;
  Tuple(std::initializer_list<Value> values) : values_(values) {}
  explicit Tuple(std::vector<Value> values) : values_(std::move(values)) {}

  size_t Size() const { return values_.size(); }

  /// The value at a position. Throws if there is none.
  const Value& operator[](size_t column) const { return values_[Checked(column)]; }
  Value& operator[](size_t column) { return values_[Checked(column)]; }

  void Append(Value value) { values_.push_back(std::move(value)); }
  /// `other` must be another Tuple.
  void AppendAll(const Tuple& other) {
    values_.insert(values_.end(), other.values_.begin(), other.values_.end());
  }
  /// Replaces all the values.
  void Assign(std::span<const Value> values) {
    Resize(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
      values_[i] = values[i];
    }
  }
  void Clear() { values_.clear(); }
  /// Keeps the first `size` values; new ones are NULL.
  void Resize(size_t size) {
    if (size != values_.size()) [[unlikely]] {
      values_.resize(size);
    }
  }

  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }

  /// Like `(1, 'Ada', NULL)`, with long texts abbreviated.
  std::string ToString() const;

  /// Compares value by value, with NULL equal to NULL.
  bool operator==(const Tuple&) const = default;

 private:
  size_t Checked(size_t column) const {
    if (column >= values_.size()) [[unlikely]] {
      FailOutOfRange(column);
    }
    return column;
  }
  [[noreturn]] void FailOutOfRange(size_t column) const;

  std::vector<Value> values_;
};

/// Equal tuples of one schema have equal hashes.
inline uint64_t Hash(const Tuple& tuple) {
  constexpr uint64_t kOddMultiplier = 0x100000001B3;
  uint64_t hash = 0;
  for (const Value& value : tuple) {
    hash = hash * kOddMultiplier + Hash(value);
  }
  return hash;
}

}  // namespace tuff
