#include "sql/optimizer/rule_test.h"

#include "common/format.h"
#include "execution/execution_engine.h"
#include "execution/optimizer/explain.h"
#include "sql/binder/query_binder.h"
#include "sql/binder/write_binder.h"
#include "sql/parser/parser.h"
#include "sql/planner/planner.h"

namespace tuff {

RuleTest::RuleTest() {
  const Column id{"id", Type::Integer()};
  Rows big;
  Rows small;
  Rows mid;
  for (int i = 0; i < 2000; ++i) {
    big.push_back({i, i % 10, i / 10});
  }
  for (int i = 0; i < 10; ++i) {
    small.push_back({i, fmt::format("s{}", i)});
  }
  for (int i = 0; i < 100; ++i) {
    mid.push_back({i, i % 9 == 0 ? Value::Null() : Value(i * 7)});
  }
  db_.CreateTable("big", {id, {"small_id", Type::Integer()}, {"n", Type::Integer()}}, big);
  db_.CreateTable("small", {id, {"name", Type::Text()}}, small);
  db_.CreateTable("mid", {id, {"big_id", Type::Integer()}}, mid);
  db_.CreateIndex("big_id", "big", {0}, true);
  db_.CreateIndex("big_small", "big", {1, 2});
  for (const TableInfo* table : db_.GetCatalog()->ListTables()) {
    statistics_[table->oid] = TableStatistics::Collect(db_.Txn(), *table);
  }
}

PlanRef RuleTest::Plan(std::string_view sql, const std::vector<RuleFunction>& rules) {
  const Tuple no_parameters;
  BindContext context(db_.GetCatalog(), db_.Txn(), &no_parameters);
  const ast::Statement statement = ParseStatements(sql).at(0);
  const auto* remove = std::get_if<ast::Delete>(&statement.body);
  PlanRef plan =
      remove != nullptr
          ? PlanStatement(BindDelete(*remove, &context))
          : PlanStatement(BindQuery(*std::get<ast::QueryRef>(statement.body), {&context}));
  for (const RuleFunction rule : rules) {
    plan = rule(plan, {*db_.GetCatalog(), statistics_});
  }
  return plan;
}

PlanRef RuleTest::Apply(RuleFunction rule, const PlanRef& plan) {
  PlanRef after = rule(plan, {*db_.GetCatalog(), statistics_});
  if (!ModifiesTable(plan->GetType())) {
    const ExecutionEngine engine(db_.Storage(), ContractChecks::kOff);
    EXPECT_EQ(Sorted(engine.ExecuteAndCollect(after, db_.Txn())),
              Sorted(engine.ExecuteAndCollect(plan, db_.Txn())));
  }
  return after;
}

std::string RuleTest::Show(const PlanRef& plan, bool with_columns) {
  std::string text;
  for (const std::string& line : Explain(plan)) {
    text += "\n" + (with_columns ? line : line.substr(0, line.find(" -> ")));
  }
  return text;
}

}  // namespace tuff
