#include "type/schema.h"

#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

Schema PriceList() {
  return {
      {"id", Type::SmallInt(), false}, {"name", Type::Varchar(3)}, {"price", Type::Decimal(5, 2)}};
}

TEST(Schema, PrintsAsSql) {
  EXPECT_EQ(PriceList().ToString(), "(id SMALLINT NOT NULL, name VARCHAR(3), price DECIMAL(5,2))");
}

TEST(Schema, FindsAColumnOrListsThemAll) {
  EXPECT_EQ(PriceList().PositionOf("price"), 2);
  EXPECT_ERROR(kNotFound, "the columns are id, name, price", PriceList().PositionOf("Price"));
  EXPECT_ERROR(kInvalidArgument, "no column at position 3", PriceList()[3]);
}

TEST(Schema, DescribesOnlyRowsOfExactlyItsTypes) {
  const Value id = int16_t{1};
  EXPECT_TRUE(PriceList().Describes({id, nullptr, Dec("1.00")}));
  for (const Tuple& row : Rows{{1, "a", nullptr},
                               {nullptr, "a", nullptr},
                               {id, "a", Dec("1.0")},
                               {id, "a", Dec("1000.00")},
                               {id, "abcd", nullptr},
                               {id, "a"}}) {
    EXPECT_FALSE(PriceList().Describes(row)) << row.ToString();
  }
}

TEST(Schema, ConvertsEachValueToItsColumn) {
  const Tuple row = PriceList().Convert({1, "tea", 2.499});
  EXPECT_EQ(row.ToString(), "(1, 'tea', 2.50)");
  EXPECT_TRUE(PriceList().Describes(row));
}

TEST(Schema, NamesTheColumnThatRefusesAValue) {
  EXPECT_ERROR(kNullNotAllowed, "\"id\"", PriceList().Convert({nullptr, "tea", 1}));
  EXPECT_ERROR(kTypeMismatch, "\"id\"", PriceList().Convert({"1", "tea", 1}));
  EXPECT_ERROR(kValueTooLong, "\"name\"", PriceList().Convert({1, "coffee", 1}));
  EXPECT_ERROR(kOverflow, "\"price\"", PriceList().Convert({1, "tea", 1000}));
  EXPECT_ERROR(kInvalidArgument, "has 2 values", PriceList().Convert({1, "tea"}));
}

TEST(Tuple, RefusesAPositionItLacks) {
  EXPECT_ERROR(kInvalidArgument, "the row (1, 'a') has no value at position 2", Tuple{1, "a"}[2]);
}

}  // namespace
}  // namespace tuff
