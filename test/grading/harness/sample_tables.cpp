#include "grading/harness/sample_tables.h"

namespace tuff::grading {

TableSpec Students() {
  return {"students",
          {{"id", Type::Integer()},
           {"name", Type::Varchar(20)},
           {"age", Type::Integer()},
           {"dept", Type::Text()}},
          {{3, "Cleo", 22, "maths"},
           {1, "Ada", 19, "cs"},
           {7, "Gus", 25, "maths"},
           {4, "Dev", nullptr, "cs"},
           {2, "Bo", 22, nullptr},
           {6, "Fay", 20, "cs"},
           {5, "Eli", 22, "maths"}},
          {}};
}

TableSpec Enrolments() {
  return {"enrolments",
          {{"course", Type::Text()}, {"student", Type::Integer()}, {"grade", Type::Integer()}},
          {{"algebra", 3, 71},
           {"databases", 1, 93},
           {"databases", 3, 58},
           {"compilers", 1, nullptr},
           {"logic", nullptr, 64},
           {"databases", 2, 80},
           {"logic", 5, 49},
           {"algebra", 9, 88},
           {"logic", 3, 90},
           {"compilers", 5, 77}},
          {}};
}

TableSpec Numbers(int count) {
  TableSpec table{"numbers",
                  {{"n", Type::Integer()},
                   {"tenth", Type::Integer()},
                   {"parity", Type::Integer()},
                   {"padding", Type::Text()}},
                  {},
                  {}};
  const Value padding = std::string(60, '.');
  for (int n = 0; n < count; ++n) {
    table.rows.push_back({n, n / 10, n % 2, padding});
  }
  return table;
}

TableSpec EveryType() {
  return {"things",
          {{"id", Type::Integer()},
           {"flag", Type::Boolean()},
           {"tiny", Type::SmallInt()},
           {"big", Type::BigInt()},
           {"price", Type::Decimal(8, 2)},
           {"ratio", Type::Double()},
           {"day", Type::Date()},
           {"at", Type::Timestamp()},
           {"note", Type::Text()}},
          {{INT32_MAX, true, int16_t{INT16_MAX}, INT64_MAX, Decimal{99'999'975, 2}, 1e300,
            Date::Parse("9999-12-31"), Timestamp::Parse("2024-02-29 12:30:00"), "żółw's"},
           {0, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, nullptr},
           {INT32_MIN, false, int16_t{INT16_MIN}, INT64_MIN, Decimal{-25, 2}, -0.5,
            Date::Parse("0001-01-01"), Timestamp::Parse("1969-12-31 23:59:59"), ""},
           {1, true, int16_t{1}, int64_t{1}, Decimal{150, 2}, 0.0, Date::Parse("1970-01-01"),
            Timestamp::Parse("1970-01-01 00:00:00"), std::string(20'000, 'x')}},
          {}};
}

}  // namespace tuff::grading
