#pragma once

// What the workloads that run plans share. Their tables hold whole numbers, so that a plain loop
// can compute the rows to expect.

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "catalog/storage_engine.h"
#include "execution/execution_engine.h"
#include "execution/plan_builder.h"
#include "grading/leaderboards/workload.h"

namespace tuff::grading {

using Rows = std::vector<std::vector<int64_t>>;

/// Returns rows of (id, ref, amount). The ids count up from 0. The other two look random, and are
/// below `refs` and 1000.
inline Rows MakeRows(int64_t count, int64_t refs) {
  Rows rows;
  for (int64_t id = 0; id < count; ++id) {
    rows.push_back({id, (id * id * 31 + id * 7919) % 10007 % refs, id * id * id % 9973 % 1000});
  }
  return rows;
}

inline Schema SchemaOfRows() {
  return Schema({{"id", Type::BigInt()}, {"ref", Type::BigInt()}, {"amount", Type::BigInt()}});
}

inline std::vector<Tuple> TuplesOf(const Rows& rows) {
  std::vector<Tuple> tuples;
  for (const auto& row : rows) {
    tuples.push_back({row[0], row[1], row[2]});
  }
  return tuples;
}

/// A database, and a list of plans to run on it and to verify.
class Queries {
 public:
  enum class Order { kAny, kExact };

  Catalog* GetCatalog() { return storage_.GetCatalog(); }
  Transaction* GetTransaction() { return txn_.get(); }
  PlanBuilder Plan() { return PlanBuilder(GetCatalog()); }

  /// In `expected`, -1 stands for NULL.
  void Add(std::string name, const PlanBuilder& plan, Rows expected, Order order = Order::kAny) {
    steps_.push_back({std::move(name), plan.Build(), std::move(expected), order, {}});
  }

  /// Runs the plans in order, and counts that alone. Throws if any gives other rows than expected.
  void Run() {
    const ExecutionEngine engine(&storage_, ContractChecks::kOff);
    CountInstructions([&] {
      for (Step& step : steps_) {
        step.result = engine.ExecuteAndCollect(step.plan, txn_.get());
      }
    });
    for (Step& step : steps_) {
      Verify(&step);
    }
  }

 private:
  struct Step {
    std::string name;
    PlanRef plan;
    Rows expected;
    Order order;
    std::vector<Tuple> result;
  };

  static void Verify(Step* step) {
    Rows actual;
    for (const Tuple& tuple : step->result) {
      std::vector<int64_t>& row = actual.emplace_back();
      for (const Value& value : tuple) {
        row.push_back(value.IsNull() ? -1 : value.GetAs<int64_t>());
      }
    }
    if (step->order == Order::kAny) {
      std::sort(actual.begin(), actual.end());
      std::sort(step->expected.begin(), step->expected.end());
    }
    if (actual != step->expected) {
      throw std::runtime_error(step->name + " gives wrong rows");
    }
  }

  StorageEngine storage_{{.pool_pages = 256}};
  std::unique_ptr<Transaction> txn_ = storage_.Begin();
  std::vector<Step> steps_;
};

}  // namespace tuff::grading
