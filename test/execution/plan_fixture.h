#pragma once

#include "execution/execution_engine.h"
#include "execution/plan_builder.h"
#include "support/errors.h"
#include "support/test_database.h"

namespace tuff {

/// A database with two small tables, and short ways to run plans on it.
///
///   teams (id, name)                  teams_pk (id)
///   people (id, name, team_id, pay)   people_pk (id), people_by_team (team_id, pay)
class PlanFixture : protected TestDatabase {
 protected:
  explicit PlanFixture(ContractChecks checks = ContractChecks::kOn) : engine_(Storage(), checks) {
    CreateTable("teams", {{"id", Type::Integer(), false}, {"name", Type::Text()}},
                {{1, "red"}, {2, "blue"}, {3, "green"}});
    CreateTable("people",
                {{"id", Type::Integer(), false},
                 {"name", Type::Varchar(5)},
                 {"team_id", Type::Integer()},
                 {"pay", Type::Decimal(6, 2)}},
                People());
    CreateIndex("teams_pk", "teams", {0}, true);
    CreateIndex("people_pk", "people", {0}, true);
    CreateIndex("people_by_team", "people", {2, 3});
    Commit();
  }

  static Rows People() {
    return {{1, "Ada", 1, 30}, {2, "Bo", 2, 20}, {3, "Cy", 1, 10}, {4, "Di", nullptr, nullptr}};
  }

  PlanBuilder Plan() { return PlanBuilder(GetCatalog()); }
  PlanBuilder Scan(const std::string& table) { return Plan().SeqScan(table); }

  Rows InOrder(const PlanBuilder& plan) { return engine_.ExecuteAndCollect(plan.Build(), Txn()); }
  Rows InAnyOrder(const PlanBuilder& plan) { return Sorted(InOrder(plan)); }
  /// Runs a plan that writes, and returns its count.
  int Changed(const PlanBuilder& plan) { return InOrder(plan).at(0)[0].GetAs<int>(); }
  ResultSet Stream(const PlanBuilder& plan) { return engine_.Stream(plan.Build(), Txn()); }

  const ExecutionEngine engine_;
};

/// For suites that run with the contract checker and without.
class BothWaysTest : public testing::TestWithParam<bool>, protected PlanFixture {
 public:
  static std::string Name(const testing::TestParamInfo<bool>& info) {
    return info.param ? "Checked" : "Unchecked";
  }

 protected:
  BothWaysTest() : PlanFixture(GetParam() ? ContractChecks::kOn : ContractChecks::kOff) {}
};

}  // namespace tuff
