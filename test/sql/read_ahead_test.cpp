#include "execution/execution_engine.h"
#include "execution/optimizer/optimizer.h"
#include "sql/optimizer/rule_test.h"

namespace tuff {
namespace {

using ReadAheadTest = RuleTest;

TEST_F(ReadAheadTest, ASubqueryThatFailsOnARowThatIsNeverUsedLeavesNoMark) {
  Rows numbers;
  for (int n = 1; n <= 9000; ++n) {
    numbers.push_back({n});
  }
  db_.CreateTable("a", {{"n", Type::Integer()}}, numbers);
  numbers.resize(5000);
  db_.CreateTable("b", {{"n", Type::Integer()}}, numbers);

  const PlanRef plan = Optimize(Plan(R"(
      SELECT (SELECT d.n + 0 * x.q FROM (SELECT n, (SELECT 1 / (a.n - 1040)) AS q FROM a) x
              JOIN b ON x.n = b.n LIMIT 1 OFFSET 1030)
      FROM (VALUES (7)) d (n))"),
                                {*db_.GetCatalog(), statistics_});
  for (const ContractChecks checks : {ContractChecks::kOff, ContractChecks::kOn}) {
    EXPECT_EQ(ExecutionEngine(db_.Storage(), checks).ExecuteAndCollect(plan, db_.Txn()), Rows{{7}});
  }
}

}  // namespace
}  // namespace tuff
