#pragma once

#include <bit>
#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "common/bytes.h"
#include "type/datetime.h"
#include "type/decimal.h"
#include "type/type.h"

namespace tuff {

struct Interval;

/// One SQL value of any type, or NULL. It owns its contents, so it is safe to copy and keep.
///
///   Value age = 41;                      // INTEGER
///   Value count = Value::BigInt(3);
///   int n = age.GetAs<int>();            // throws if it is NULL, text or too large
class Value {
 public:
  /// NULL. A NULL has no type of its own: it fits every nullable column.
  Value() = default;
  static Value Null() { return {}; }

  // A C++ value converts to the SQL type of its width. `bool` is a template so that a pointer
  // cannot turn into one.
  template <std::same_as<bool> Bool>
  Value(Bool value) : Value(TypeId::kBoolean, value ? 1 : 0) {}
  Value(int16_t value) : Value(TypeId::kSmallInt, value) {}
  Value(int32_t value) : Value(TypeId::kInteger, value) {}
  Value(int64_t value) : Value(TypeId::kBigInt, value) {}
  Value(double value) : Value(TypeId::kDouble, std::bit_cast<int64_t>(value)) {}
  Value(Decimal value);
  Value(Date value);
  Value(Timestamp value);
  Value(const Interval& value);
  Value(std::string_view text) { SetText(text); }
  Value(const std::string& text) { SetText(text); }
  Value(const char* text) { SetText(text); }
  Value(std::nullptr_t) {}

  /// A BIGINT from an integer of any C++ type. Throws kOverflow if it does not fit.
  static Value BigInt(int128_t value) { return CheckedInteger(TypeId::kBigInt, value); }

  Value(const Value& other) : words_(other.words_) { Retain(); }
  Value(Value&& other) noexcept : words_(other.words_) { other.words_ = Words{}; }
  [[gnu::always_inline]] Value& operator=(const Value& other) noexcept {
    if (this != &other) {
      other.Retain();
      Release();
      words_ = other.words_;
    }
    return *this;
  }
  [[gnu::always_inline]] Value& operator=(Value&& other) noexcept {
    const Words taken = other.words_;
    other.words_ = Words{};
    Release();
    words_ = taken;
    return *this;
  }
  [[gnu::always_inline]] ~Value() { Release(); }

  TypeId GetTypeId() const { return static_cast<TypeId>(words_[1] >> kTypeShift); }
  bool IsNull() const { return GetTypeId() == TypeId::kNull; }

  /// Whether this is the BOOLEAN true. Of a predicate's three results, only that accepts a row.
  bool IsTrue() const { return GetTypeId() == TypeId::kBoolean && words_[0] != 0; }

  /// The contents as bool, int16_t, int32_t, int64_t, double, Decimal, Date, Timestamp, Interval,
  /// std::string or std::string_view (valid while this Value is unchanged). Any integer reads as
  /// any integer type that it fits, and any number as double. Throws on NULL and on other types.
  template <typename T>
  T GetAs() const;

  /// As a person would read it: `NULL`, `true`, `12.50`, `2024-02-29`, text without quotes.
  std::string ToString() const;
  /// As a SQL literal: text, dates, timestamps and intervals are quoted.
  std::string ToSql() const;

  /// Sameness as GROUP BY sees it, where NULL equals NULL. For SQL's `=`, evaluate an expression.
  bool operator==(const Value& other) const {
    return (words_[0] == other.words_[0] && words_[1] == other.words_[1]) || IsEquivalent(other);
  }

  // The rest is for code that knows the type already, and checks nothing. Executors need none.

  /// Builds any value but a text or an interval from what RawBits and RawScale return.
  Value(TypeId type, int64_t bits, int scale = 0)
      : words_{static_cast<uint64_t>(bits), Tag(type, scale)} {}
  /// Throws kOverflow if `value` is outside the range of the integer type.
  static Value CheckedInteger(TypeId type, int128_t value);

  /// The integer, decimal units, days, microseconds, 0 or 1, or the bits of the double.
  int64_t RawBits() const { return static_cast<int64_t>(words_[0]); }
  /// The scale of a DECIMAL; 0 for an integer.
  int RawScale() const { return static_cast<uint8_t>(words_[1] >> kDetailShift); }
  Decimal RawDecimal() const { return {RawBits(), RawScale()}; }
  double RawDouble() const { return std::bit_cast<double>(RawBits()); }
  std::string_view RawText() const;

  /// Becomes `text`, reusing this value's buffer if no other value shares it.
  void SetText(std::string_view text);

  /// The memory that it takes beyond its 16 bytes.
  size_t HeapBytes() const { return IsLongText() ? SharedBytes() : 0; }

 private:
  friend uint64_t Hash(const Value& value);

  // The 16 bytes are two words in one vector register, so that they are always stored at once. A
  // copy of two halves that were just stored apart would stall the processor.
  //
  //   byte         0 ....... 7   8 .. 11   12 13   14       15
  //   number      | bits       |                 | scale  | type |
  //   interval    | microseconds| months, days   |        | type |
  //   short text  | up to 14 bytes               | length | type |
  //   long text   | SharedText*| length  |       | 255    | type |
  using Words [[gnu::vector_size(16)]] = uint64_t;
  static constexpr int kDetailShift = 48;
  static constexpr int kTypeShift = 56;
  static constexpr size_t kInlineCapacity = 14;
  static constexpr int kLongText = 255;

  /// A reference-counted buffer. Copies of a long text share one, and none changes it while shared.
  class SharedText;

  static constexpr uint64_t Tag(TypeId type, uint64_t detail) {
    return static_cast<uint64_t>(type) << kTypeShift | detail << kDetailShift;
  }
  bool IsLongText() const { return RawScale() == kLongText; }
  SharedText* GetShared() const { return std::bit_cast<SharedText*>(RawBits()); }
  std::string_view LongText() const;
  void SetLongText(std::string_view text);
  size_t SharedBytes() const;
  bool IsEquivalent(const Value& other) const;
  void RetainShared() const;
  void ReleaseShared() const;

  void Retain() const {
    if (IsLongText()) {
      RetainShared();
    }
  }
  void Release() const {
    if (IsLongText()) {
      ReleaseShared();
    }
  }

  Words words_{};
};

static_assert(sizeof(Value) == 16);

/// The longest text, in bytes.
inline constexpr size_t kMaxTextBytes = size_t{64} << 20;

inline std::string_view Value::RawText() const {
  return IsLongText() ? LongText()
                      : std::string_view(reinterpret_cast<const char*>(&words_), RawScale());
}

inline void Value::SetText(std::string_view text) {
  if (text.size() > kInlineCapacity) {
    SetLongText(text);
    return;
  }
  // `text` may lie inside this value, so the old contents are released last.
  const size_t in_first = text.size() < 8 ? text.size() : 8;
  const uint64_t first = LoadFew(text.data(), in_first);
  const uint64_t second = LoadFew(text.data() + in_first, text.size() - in_first);
  Release();
  words_ = Words{first, second | Tag(TypeId::kVarchar, text.size())};
}

template <>
bool Value::GetAs() const;
template <>
int16_t Value::GetAs() const;
template <>
int32_t Value::GetAs() const;
template <>
int64_t Value::GetAs() const;
template <>
double Value::GetAs() const;
template <>
Decimal Value::GetAs() const;
template <>
Date Value::GetAs() const;
template <>
Timestamp Value::GetAs() const;
template <>
Interval Value::GetAs() const;
template <>
std::string_view Value::GetAs() const;
template <>
std::string Value::GetAs() const;

template <typename T>
T Value::GetAs() const {
  static_assert(sizeof(T) == 0, "GetAs cannot return this type: see its comment in type/value.h");
}

}  // namespace tuff
