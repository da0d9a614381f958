#include "grading/extensions/advanced/costs.h"

#include <malloc.h>

#include <algorithm>

#include "concurrency/statement.h"
#include "grading/extensions/advanced/cases.h"
#include "grading/extensions/advanced/step_counter.h"
#include "grading/harness/check.h"
#include "grading/harness/judge.h"
#include "grading/harness/trial.h"

namespace tuff::grading {
namespace {

void RequireRightRows(const Case& test_case) {
  if (const std::optional<Finding> finding = Judge(test_case)) {
    throw Finding(*finding);
  }
}

uint64_t StepsOf(const Case& test_case) {
  Trial trial(test_case, test_case.plan);
  const uint64_t before = StepsTaken();
  Statement(trial.database.GetTransaction()).Run([&] { trial.Pull(); });
  return StepsTaken() - before;
}

/// The bytes that are allocated. Valgrind and the sanitizers have their own heaps, and show none.
size_t HeapInUse() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

}  // namespace

void CheckGrowth(const std::function<Case(int rows)>& case_of, const std::string& hint_id) {
  // Four times the rows take about 5 times the steps at n log n, and up to 16 times at n squared.
  constexpr uint64_t kMostGrowth = 8;
  CheckScenario(
      "The plan runs on 125, 500 and 2000 rows, and the steps of your code are counted.", [&] {
        int rows = Many(125);
        RequireRightRows(case_of(rows));
        for (uint64_t steps = StepsOf(case_of(rows)); rows < Many(2000); rows *= 4) {
          const uint64_t more_steps = StepsOf(case_of(4 * rows));
          Require(more_steps <= kMostGrowth * steps, hint_id,
                  fmt::format("{} rows took {} steps, and {} rows took {}: over {} times as many",
                              rows, steps, 4 * rows, more_steps, kMostGrowth));
          steps = more_steps;
        }
        RequireRightRows(case_of(rows));
      });
}

void CheckMemoryIsBounded(const std::function<PlanBuilder(const PlanBuilder& scan)>& on_top) {
  // The checker takes less than half of this.
  constexpr size_t kMostBytes = 1 << 20;
  CheckScenario("The plan reads 1000 rows of 3 KB each, and the memory in use is watched.", [&] {
    TableSpec table{"wide", {{"n", Type::Integer()}, {"padding", Type::Text()}}, {}, {}};
    for (int n = 0; n < Many(1000); ++n) {
      table.rows.push_back({n, std::string(12, '.')});
    }
    // Copies of a long text share its bytes, so the rows are made wide by many short ones.
    PlanBuilder::Output wide = {"n", "padding"};
    while (wide.size() < 3000 / sizeof(Value)) {
      wide.push_back(Col("padding").As(fmt::format("padding{}", wide.size())));
    }
    std::optional<size_t> at_first_row;
    size_t most = 0;
    const Expr watch = Lambda("watch_memory", {Expr(true)}, [&](const Tuple& /*unused*/) {
      const size_t bytes = HeapInUse();
      at_first_row = at_first_row.value_or(bytes);
      most = std::max(most, bytes);
      return true;
    });
    RequireRightRows(OperatorCase(
        {table}, [&](Inputs& in) { return on_top(in.Rows("wide").Filter(watch).Project(wide)); }));
    const size_t growth = most - at_first_row.value_or(0);
    Require(growth <= kMostBytes, "holds_every_row",
            fmt::format("memory grew by {} KiB while the child was read", growth >> 10));
  });
}

TableSpec Shuffled(const std::string& name, int rows) {
  constexpr int kPrime = 7919;
  TableSpec table{name, {{"n", Type::Integer()}, {"shuffled", Type::Integer()}}, {}, {}};
  for (int n = 0; n < rows; ++n) {
    table.rows.push_back({n, n * kPrime % rows});
  }
  return table;
}

}  // namespace tuff::grading
