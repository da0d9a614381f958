// The workload of `executors`: it fills a table of orders, queries it, changes it and reads it
// back.

#include <map>

#include "grading/leaderboards/queries.h"

namespace tuff::grading {
namespace {

constexpr int64_t kOrders = 600;
constexpr int64_t kCustomers = 40;

void AddTable(Queries* queries, const std::string& name, const Rows& rows, uint32_t key) {
  queries->GetCatalog()->CreateTable(queries->GetTransaction(), name, SchemaOfRows());
  queries->GetCatalog()->CreateIndex(queries->GetTransaction(), "by_key", name, {key});
  queries->Add("the insert", queries->Plan().InsertValues(name, TuplesOf(rows)),
               {{std::ssize(rows)}});
}

void AddScans(Queries* queries, const Rows& orders) {
  Rows large;
  std::map<int64_t, std::vector<int64_t>> groups;
  for (const auto& order : orders) {
    if (order[2] >= 500) {
      large.push_back({order[0]});
    }
    auto& group = groups.try_emplace(order[1], std::vector<int64_t>{order[1], 0, 0}).first->second;
    group[1] += 1;
    group[2] = std::max(group[2], order[2]);
  }
  const PlanBuilder scan = queries->Plan().SeqScan("orders", Col("amount") >= 500, {"id"});
  queries->Add("the scan", scan, large);
  queries->Add("the limit", scan.Limit(50, 100), Rows(large.begin() + 100, large.begin() + 150));
  Rows totals;
  for (const auto& [customer, group] : groups) {
    totals.push_back(group);
  }
  const PlanBuilder all = queries->Plan().SeqScan("orders");
  queries->Add("the aggregation", all.Aggregate({"ref"}, {"ref", CountStar(), Max(Col("amount"))}),
               totals);
}

void AddJoins(Queries* queries, const Rows& customers, const Rows& orders) {
  Rows owned;
  Rows dearer;
  for (const auto& customer : customers) {
    for (const auto& order : orders) {
      if (order[1] == customer[0]) {
        owned.push_back({customer[0], order[0]});
      }
      if (customer[0] < 5 && order[2] > customer[2] + 800) {
        dearer.push_back({customer[0], order[0]});
      }
    }
  }
  const PlanBuilder plan = queries->Plan();
  const PlanBuilder::Output ids = {"customers.id", "orders.id"};
  queries->Add("the index join",
               plan.SeqScan("customers").NestedIndexJoin("orders", "by_key", {"id"}, {}, ids),
               owned);
  const Expr is_dearer = Col("orders.amount") > Col("customers.amount") + 800;
  const PlanBuilder few = plan.SeqScan("customers", Col("id") < 5);
  queries->Add("the loop join", few.NestedLoopJoin(plan.SeqScan("orders"), is_dearer, ids), dearer);
}

void AddWrites(Queries* queries, Rows orders) {
  const PlanBuilder plan = queries->Plan();
  int64_t moved = 0;
  for (auto& order : orders) {
    if (order[2] < 250) {
      ++order[1];
      ++moved;
    }
  }
  queries->Add("the update",
               plan.SeqScan("orders", Col("amount") < 250).Update({{"ref", Col("ref") + 1}}),
               {{moved}});
  const auto removed = std::erase_if(orders, [](const auto& order) { return order[2] >= 750; });
  queries->Add("the delete", plan.SeqScan("orders", Col("amount") >= 750).Delete(),
               {{static_cast<int64_t>(removed)}});
  queries->Add("the scan after the writes", plan.SeqScan("orders"), orders);
  std::erase_if(orders, [](const auto& order) { return order[1] <= 10; });
  queries->Add("the index scan", plan.IndexScan("orders", "by_key", KeyRange().Above(10)), orders);
}

}  // namespace

void RunWorkload() {
  const Rows customers = MakeRows(kCustomers, 5);
  const Rows orders = MakeRows(kOrders, kCustomers);
  Queries queries;
  AddTable(&queries, "customers", customers, 0);
  AddTable(&queries, "orders", orders, 1);
  AddScans(&queries, orders);
  AddJoins(&queries, customers, orders);
  AddWrites(&queries, orders);
  queries.Run();
}

}  // namespace tuff::grading
