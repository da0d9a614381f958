#include <gtest/gtest.h>

#include "database/database.h"
#include "sql/optimizer/random_sql.h"
#include "support/rows.h"

namespace tuff {
namespace {

class RandomQueryTest : public testing::TestWithParam<int> {
 protected:
  RandomQueryTest() {
    optimized_.Execute(tables_);
    plain_.Execute(tables_);
  }

  RandomSql random_{static_cast<uint64_t>(GetParam())};
  std::string tables_ = random_.Tables();
  Connection optimized_ = Database().Connect();
  Connection plain_ = Database("", {.optimize = false}).Connect();
};

TEST_P(RandomQueryTest, GivesTheSameRowsWithTheRulesOnAndOff) {
  for (int round = 0; round < Rounds(80); ++round) {
    const std::string sql = random_.Query();
    SCOPED_TRACE(tables_ + "\n" + sql);
    QueryResult expected = plain_.Execute(sql);
    QueryResult actual = optimized_.Execute(sql);
    ASSERT_EQ(actual.GetSchema().ToString(), expected.GetSchema().ToString());
    ASSERT_EQ(Sorted(actual.Collect()), Sorted(expected.Collect()));
  }
}

TEST_P(RandomQueryTest, ChangesTheSameRowsWithTheRulesOnAndOff) {
  for (int round = 0; round < Rounds(20); ++round) {
    const std::string sql = "BEGIN;" + random_.Write();
    SCOPED_TRACE(tables_ + "\n" + sql);
    ASSERT_EQ(optimized_.Execute(sql).GetCount(), plain_.Execute(sql).GetCount());
    const char* whole_table = "SELECT * FROM t0 ORDER BY a";
    ASSERT_EQ(optimized_.Execute(whole_table).Collect(), plain_.Execute(whole_table).Collect());
    optimized_.Execute("ROLLBACK");
    plain_.Execute("ROLLBACK");
  }
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomQueryTest, testing::Range(0, 12));

}  // namespace
}  // namespace tuff
