// The workload of `advanced`: it sorts orders, and joins them with their customers.

#include "grading/leaderboards/queries.h"

namespace tuff::grading {
namespace {

constexpr int64_t kOrders = 1000;
constexpr int64_t kCustomers = 200;
constexpr int64_t kTop = 20;
constexpr size_t kBlockRows = 16;

PlanBuilder ValuesOf(Queries* queries, const std::string& name, const Rows& rows) {
  return queries->Plan().Values(SchemaOfRows(), TuplesOf(rows)).As(name);
}

void AddSorts(Queries* queries, Rows orders) {
  const PlanBuilder input = ValuesOf(queries, "orders", orders);
  std::stable_sort(orders.begin(), orders.end(),
                   [](const auto& left, const auto& right) { return left[2] > right[2]; });
  queries->Add("the sort", input.Sort({Desc("amount")}), orders, Queries::Order::kExact);
  orders.resize(kTop);
  queries->Add("the top-n", input.TopN(kTop, {Desc("amount")}), orders, Queries::Order::kExact);
}

/// The ids of each order and its customer, as a left join gives them.
Rows LeftJoined(const Rows& orders, const Rows& customers) {
  Rows pairs;
  for (const auto& order : orders) {
    pairs.push_back({order[0], order[1] < std::ssize(customers) ? order[1] : -1});
  }
  return pairs;
}

void AddJoins(Queries* queries, Rows orders, Rows customers) {
  const PlanBuilder::Output ids = {"orders.id", "customers.id"};
  queries->Add("the hash join",
               ValuesOf(queries, "orders", orders)
                   .HashJoin(JoinType::kLeft, ValuesOf(queries, "customers", customers), {"ref"},
                             {"id"}, {}, ids),
               LeftJoined(orders, customers));
  orders.resize(kOrders / 16);
  customers.resize(kCustomers / 2);
  queries->Add("the block join",
               ValuesOf(queries, "orders", orders)
                   .BlockNestedLoopJoin(JoinType::kLeft, ValuesOf(queries, "customers", customers),
                                        Col("orders.ref") == Col("customers.id"), ids, kBlockRows),
               LeftJoined(orders, customers));
}

}  // namespace

void RunWorkload() {
  const Rows orders = MakeRows(kOrders, kCustomers + kCustomers / 4);  // Some have no customer.
  Queries queries;
  AddSorts(&queries, orders);
  AddJoins(&queries, orders, MakeRows(kCustomers, 5));
  queries.Run();
}

}  // namespace tuff::grading
