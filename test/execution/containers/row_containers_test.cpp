// The classes in which operators hold rows.

#include "execution/containers/tuple_table.h"
#include "execution/join_hash_table.h"
#include "execution/plan_builder.h"
#include "execution/plans/sort_plan_node.h"
#include "execution/row_sorter.h"
#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

TEST(TupleTableTest, NumbersRowsAsTheyAppearWhileItGrows) {
  TupleTable table(2);
  EXPECT_EQ(table.Find({0, nullptr}), std::nullopt);
  for (int i = 0; i < 2000; ++i) {
    const auto [number, is_new] = table.Insert({i % 1000, nullptr});
    ASSERT_EQ(number, static_cast<size_t>(i % 1000));
    ASSERT_EQ(is_new, i < 1000);
  }
  EXPECT_EQ(table.Find({Value::BigInt(7), nullptr}), 7U);
  EXPECT_EQ(table.Find({7, 7}), std::nullopt);
  table.Clear();
  EXPECT_EQ(table.Find({7, nullptr}), std::nullopt);
}

TEST(TupleTableTest, RefusesARowOfAnotherWidth) {
  TupleTable table(2);
  EXPECT_ERROR(kInvalidArgument, "rows have 2 value(s)", table.Insert({1}));
  EXPECT_EQ(table.Insert({1, 2}).number, 0U);
}

class JoinHashTableTest : public testing::Test {
 protected:
  JoinHashTableTest() {
    table_.Insert({1}, {"a"});
    table_.Insert({nullptr}, {"b"});
    table_.Insert({2}, {"c"});
    table_.Insert({1}, {"d"});
  }

  static PlanRef MakeJoin() {
    const PlanBuilder words = PlanBuilder(nullptr).Values({{"word", Type::Text()}}, {});
    return words.HashJoin(JoinType::kFull, words, {Expr(1)}, {Expr(1)}).Build();
  }

  Rows Rest() {
    Rows rows;
    while (it_.Next()) {
      rows.push_back(it_.GetRow());
    }
    return rows;
  }

  JoinHashTable table_{static_cast<const HashJoinPlanNode&>(*MakeJoin())};
  JoinHashTable::Iterator it_;
};

TEST_F(JoinHashTableTest, FindsTheRowsOfAKeyInOrderAndNeverANull) {
  table_.Find({1}, &it_);
  EXPECT_EQ(Rest(), (Rows{{"a"}, {"d"}}));
  EXPECT_FALSE(it_.Next());
  table_.Find({nullptr}, &it_);
  EXPECT_EQ(Rest(), Rows{});
}

TEST_F(JoinHashTableTest, ListsTheRowsThatHaveNoMark) {
  table_.Find({1}, &it_);
  ASSERT_TRUE(it_.Next());
  it_.MarkMatched();
  table_.FindUnmatched(&it_);
  EXPECT_EQ(Rest(), (Rows{{"b"}, {"c"}, {"d"}}));
  table_.Clear();
  table_.FindUnmatched(&it_);
  EXPECT_EQ(Rest(), Rows{});
}

TEST_F(JoinHashTableTest, RefusesMisuse) {
  EXPECT_FALSE(it_.Next());
  EXPECT_ERROR(kInvalidArgument, "not on a row", it_.GetRow());
  EXPECT_ERROR(kInvalidArgument, "not on a row", it_.MarkMatched());
  EXPECT_ERROR(kInvalidArgument, "key has 1 value(s)", table_.Find({1, 2}, &it_));
  EXPECT_ERROR(kInvalidArgument, "rows have 1 value(s)", table_.Insert({1}, {"a", "b"}));
}

TEST(RowSorterTest, SortsByTheWholeKeyAndKeepsTies) {
  RowSorter sorter({{"n", Type::Integer()}});
  int number = 0;
  for (const char* key : {"long prefix b", "\xff", "long prefix a", "", "long prefix a", "long"}) {
    sorter.Add(key, {number++});
  }
  sorter.Sort();
  Rows rows;
  for (Tuple row; sorter.Next(&row);) {
    rows.push_back(row);
  }
  EXPECT_EQ(rows, (Rows{{3}, {5}, {2}, {4}, {0}, {1}}));
}

TEST(RowSorterTest, RefusesCallsOutOfTurn) {
  RowSorter sorter({{"n", Type::Integer()}});
  Tuple row;
  EXPECT_ERROR(kInvalidArgument, "not been told to sort", sorter.Next(&row));
  sorter.Sort();
  EXPECT_ERROR(kInvalidArgument, "must be cleared", sorter.Add("a", {1}));
  sorter.Clear();
  sorter.Add("a", {1});
  sorter.Sort();
  EXPECT_TRUE(sorter.Next(&row));
}

TEST(SortOrderTest, KeysFollowTheValuesInEitherDirection) {
  const std::vector<std::pair<Type, std::vector<Value>>> ascending = {
      {Type::Text(), {"", std::string(1, '\0'), "a", std::string("a\0", 2), "ab", "ż", nullptr}},
      {Type::BigInt(), {INT64_MIN, int64_t{-1}, int64_t{0}, INT64_MAX, nullptr}},
      {Type::Double(), {-1e300, -0.5, 0.0, 1e-300, nullptr}},
  };
  for (const auto& [type, values] : ascending) {
    for (const bool descending : {false, true}) {
      const PlanRef plan = PlanBuilder(nullptr)
                               .Values({{"v", type}}, {})
                               .Sort({OrderBy(Col("v"), descending), Expr(1)})
                               .Build();
      std::vector<std::string> keys;
      for (const Value& value : values) {
        static_cast<const SortPlanNode&>(*plan).GetOrder().MakeKey({value}, &keys.emplace_back());
      }
      for (size_t i = 1; i < keys.size(); ++i) {
        EXPECT_TRUE(descending ? keys[i] < keys[i - 1] : keys[i - 1] < keys[i])
            << values[i].ToSql();
      }
    }
  }
}

}  // namespace
}  // namespace tuff
