#include <gtest/gtest.h>

#include "execution/contract/contract_violation.h"
#include "execution/execution_engine.h"
#include "execution/plan_builder.h"
#include "support/test_database.h"

namespace tuff {
namespace {

TEST(LeakedPinTest, APinThatOutlivesTheExecutorsFailsTheStatement) {
  TestDatabase db;
  db.CreateTable("t", {{"n", Type::Integer()}}, {{1}});
  TableIterator survivor;
  const Expr pinning = Lambda("pin_a_page", {}, [&](const Tuple&) {
    survivor = db.Heap("t")->Scan(db.Txn());
    return survivor.Next();
  });
  const PlanRef plan = PlanBuilder(db.GetCatalog()).SeqScan("t", pinning).Build();

  try {
    ExecutionEngine(db.Storage(), ContractChecks::kOn).Execute(plan, db.Txn());
    FAIL() << "the pin went unnoticed";
  } catch (const ContractViolation& violation) {
    EXPECT_EQ(violation.GetBreach(), Breach::kLeakedPin);
  }
}

}  // namespace
}  // namespace tuff
