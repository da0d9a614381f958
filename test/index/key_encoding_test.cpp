#include "index/key_encoding.h"

#include <cmath>

#include "support/errors.h"
#include "support/random.h"
#include "support/rows.h"
#include "type/compare.h"

namespace tuff {
namespace {

std::vector<Type> KeyTypes() {
  return {Type::Boolean(),     Type::SmallInt(),     Type::Integer(),       Type::BigInt(),
          Type::Decimal(4, 2), Type::Decimal(18, 1), Type::Decimal(18, 18), Type::Double(),
          Type::Text(),        Type::Date(),         Type::Timestamp()};
}

std::string Encoded(const Tuple& key) {
  std::string bytes;
  for (const Value& value : key) {
    AppendKeyValue(value, &bytes);
  }
  return bytes;
}

bool Holds(const ByteRange& range, const Tuple& key) {
  const std::string entry = Encoded(key);
  return range.begin <= entry && entry < range.end;
}

/// The results of `key = probe`, `>=`, `>`, `<=` and `<`, by Compare.
std::array<bool, 5> BySql(const Value& key, const Value& probe) {
  if (key.IsNull() || probe.IsNull()) {
    return {};
  }
  const int order = Compare(key, probe);
  return {order == 0, order >= 0, (order > 0), order <= 0, (order < 0)};
}

/// The same, by whether the key lies in the encoded range.
std::array<bool, 5> ByBytes(const Schema& schema, const Value& key, const Value& probe) {
  const auto holds = [&](const KeyRange& range) {
    return Holds(EncodeRange(schema, range), {key});
  };
  return {holds(KeyRange::Equal({probe})), holds(KeyRange().From(probe)),
          holds(KeyRange().Above(probe)), holds(KeyRange().Through(probe)),
          holds(KeyRange().Below(probe))};
}

TEST(KeyEncoding, IsAsTheHeaderShows) {
  using namespace std::string_literals;
  EXPECT_EQ(Encoded({nullptr, -1, "a\0"s}), "\x02\x01\x7F\xFF\xFF\xFF\x01\x61\0\x01\0\0"s);
}

TEST(KeyEncoding, BytesSortAsKeysDo) {
  Random random(1);
  for (const Type first : KeyTypes()) {
    for (int i = 0; i < Rounds(1000); ++i) {
      const Type second = random.Pick(KeyTypes());
      const auto draw = [&](Type type) { return random.OneIn(8) ? Value() : random.ValueOf(type); };
      const Tuple a{draw(first), draw(second)};
      const Tuple b{draw(first), draw(second)};
      ASSERT_EQ(Encoded(a).compare(Encoded(b)) <=> 0, CompareRows(a, b) <=> 0)
          << a.ToString() << " and " << b.ToString();
    }
  }
}

TEST(KeyEncoding, AProbeOfAnyComparableTypeFindsWhatSqlWould) {
  Random random(2);
  for (const Type key_type : KeyTypes()) {
    const Schema schema{{"k", key_type}};
    for (const Type probe_type : KeyTypes()) {
      for (int i = 0; AreCompatible(key_type.id, probe_type.id) && i < Rounds(150); ++i) {
        const Value key = random.OneIn(20) ? Value() : random.ValueOf(key_type);
        const Value probe = random.OneIn(20) ? Value() : random.ValueOf(probe_type);
        ASSERT_EQ(ByBytes(schema, key, probe), BySql(key, probe))
            << "key " << Typed(key) << ", probe " << Typed(probe);
      }
    }
  }
}

TEST(KeyEncoding, AProbeMayLieBetweenOrBeyondTheIntegers) {
  const Schema schema{{"k", Type::Integer()}};
  for (const Value& probe : Tuple{2.5, Dec("2.5"), 2.0, INT64_MAX, -1e300, std::nan("")}) {
    for (const Value& key : Tuple{INT32_MIN, 2, 3, INT32_MAX, nullptr}) {
      EXPECT_EQ(ByBytes(schema, key, probe), BySql(key, probe))
          << Typed(key) << ", " << Typed(probe);
    }
  }
}

TEST(KeyEncoding, ALargeDoubleEqualsEveryBigIntThatRoundsToIt) {
  const ByteRange range = EncodePrefix({{"k", Type::BigInt()}}, {0x1p60});
  const int64_t middle = int64_t{1} << 60;
  EXPECT_TRUE(Holds(range, {middle - 64}) && Holds(range, {middle + 128}));
  EXPECT_FALSE(Holds(range, {middle - 65}) || Holds(range, {middle + 129}));
}

TEST(KeyEncoding, ADoubleBeforeOtherColumnsMustEqualOneValueAtMost) {
  const Schema schema{{"a", Type::BigInt()}, {"b", Type::Integer()}};
  EXPECT_TRUE(Holds(EncodePrefix(schema, {7.0, 1}), {int64_t{7}, 1}));
  EXPECT_TRUE(EncodePrefix(schema, {7.5, 1}).IsEmpty());
  EXPECT_ERROR(kInvalidArgument, "cast it to BIGINT", EncodePrefix(schema, {0x1p60, 1}));
}

TEST(KeyEncoding, RefusesARangeThatDoesNotSuitTheKey) {
  const Schema schema{{"k", Type::Integer()}};
  EXPECT_ERROR(kTypeMismatch, "cannot be compared with 'a'", EncodePrefix(schema, {"a"}));
  EXPECT_ERROR(kTypeMismatch, "\"k\"", EncodeRange(schema, KeyRange().From(nullptr).Below("a")));
  EXPECT_ERROR(kInvalidArgument, "too many", EncodePrefix(schema, {nullptr, 2}));
  EXPECT_ERROR(kInvalidArgument, "too many", EncodeRange(schema, KeyRange::Equal({1}).From(2)));
}

TEST(KeyDecodingTest, UndoesTheEncoding) {
  const Schema schema{{"a", Type::Boolean()},   {"b", Type::SmallInt()},    {"c", Type::Text()},
                      {"d", Type::Double()},    {"e", Type::Decimal(9, 2)}, {"f", Type::Date()},
                      {"g", Type::Timestamp()}, {"h", Type::BigInt()}};
  Random random(1);
  std::string key;
  for (int round = 0; round < Rounds(300); ++round) {
    Tuple values;
    for (const Column& column : schema) {
      values.Append(random.OneIn(5) ? Value::Null() : random.ValueOf(column.type));
    }
    EncodeKeyValues(values, &key);
    ASSERT_EQ(DecodeKey(schema, key + "a RID"), values);
  }
}

TEST(KeyDecodingTest, RoundsACutKeyDown) {
  std::string key;
  EncodeKeyValues({0x1234, "aż"}, &key);
  const Schema schema{{"n", Type::Integer()}, {"s", Type::Text()}};
  EXPECT_EQ(DecodeKey(schema, key.substr(0, 4)), (Tuple{0x1200}));
  EXPECT_EQ(DecodeKey(schema, key.substr(0, 8)), (Tuple{0x1234, "aŀ"}));  // C5 80, for C5 BC.
}

}  // namespace
}  // namespace tuff
