#include "grading/harness/random/random_tables.h"

#include <algorithm>
#include <limits>
#include <map>

namespace tuff::grading {
namespace {

template <typename Integer>
std::vector<Value> SampleIntegers() {
  using Limits = std::numeric_limits<Integer>;
  std::vector<Value> values;
  for (const int small : {1, 2, 3, 0, 1, 2, -1, 5}) {
    values.emplace_back(static_cast<Integer>(small));
  }
  values.insert(values.end(), {Limits::max(), Limits::min()});
  return values;
}

}  // namespace

const std::vector<Value>& SampleValues(TypeId type) {
  static const std::map<TypeId, std::vector<Value>> kSamples = {
      {TypeId::kBoolean, {true, false}},
      {TypeId::kSmallInt, SampleIntegers<int16_t>()},
      {TypeId::kInteger, SampleIntegers<int32_t>()},
      {TypeId::kBigInt, SampleIntegers<int64_t>()},
      {TypeId::kDecimal,
       {Decimal{100, 2}, Decimal{250, 2}, Decimal{0, 2}, Decimal{-75, 2}, Decimal{99'999'975, 2}}},
      {TypeId::kDouble, {1.0, 2.5, 0.0, -0.25, 1e9}},
      {TypeId::kVarchar,
       {"a", "b", "", "ab", "B", "it's", "żółw", "a text that is stored out of line",
        std::string(600, 'w')}},
      {TypeId::kDate,
       {Date::Parse("2024-02-29"), Date::Parse("1969-12-31"), Date::Parse("0001-01-01"),
        Date::Parse("9999-12-31")}},
  };
  return kSamples.at(type);
}

std::vector<Tuple> RandomRows(Choices& choices, const Schema& schema, size_t max_rows,
                              int first_id) {
  const size_t count = std::min(max_rows, choices.From<size_t>({4, 0, 1, 8, 12, 20, 40, max_rows}));
  const uint64_t seed = choices.Below(840);
  std::vector<Tuple> rows(count);
  for (size_t row = 0; row < count; ++row) {
    // Neighbours swap ids, so that the order of an index on `id` is not the table's.
    rows[row].Append(first_id + static_cast<int>(row ^ 1));
    for (size_t column = 1; column < schema.Size(); ++column) {
      const uint64_t random = RandomAt(seed, row * 16 + column);
      const std::vector<Value>& samples = SampleValues(schema[column].type.id);
      rows[row].Append(random % 5 == 0 ? Value::Null() : samples[random / 5 % samples.size()]);
    }
  }
  return rows;
}

TableSpec RandomTable(Choices& choices, const std::string& name, size_t max_rows) {
  std::vector<Column> unused = {
      {"note", Type::Text()},     {"big", Type::BigInt()},   {"price", Type::Decimal(8, 2)},
      {"ratio", Type::Double()},  {"flag", Type::Boolean()}, {"day", Type::Date()},
      {"tiny", Type::SmallInt()}, {"word", Type::Text()},
  };
  std::vector<Column> columns = {{"id", Type::Integer()}, {"k", Type::Integer()}};
  for (size_t more = choices.Below(4); more > 0; --more) {
    const auto chosen = unused.begin() + static_cast<ptrdiff_t>(choices.Below(unused.size()));
    columns.push_back(*chosen);
    unused.erase(chosen);
  }
  const Schema schema(std::move(columns));
  return {name, schema, RandomRows(choices, schema, max_rows, 0), {}};
}

std::vector<IndexSpec> RandomIndexes(Choices& choices, const TableSpec& table) {
  const size_t width = table.schema.Size();
  std::vector<IndexSpec> indexes(1 + choices.Below(3));
  for (size_t i = 0; i < indexes.size(); ++i) {
    IndexSpec& index = indexes[i];
    const size_t first = (1 + choices.Below(width)) % width;
    index.name = fmt::format("{}_index{}", table.name, i + 1);
    index.columns = {table.schema[first].name};
    if (choices.OneIn(3)) {
      index.columns.push_back(table.schema[(first + 1 + choices.Below(width - 1)) % width].name);
    }
    index.unique = first == 0 && index.columns.size() == 1;
  }
  return indexes;
}

}  // namespace tuff::grading
